import { checkBytes } from "../base/limits";
import { Refusal } from "../base/message";
import { COMPOUND_TYPE } from "../read/compound";
import type { SourceFile } from "../read/reader";
import { plainFields } from "./host";

/** A text box takes seconds to lay out more than this. */
export const LONGEST_VISIBLE_PASTE = 200_000;

/** The files of a drop, a paste or a file input; or those that a message carries. */
export function filesOf(event: unknown): File[] {
	type Holder = { files?: Iterable<File> | null } | null;
	const holders = (event ?? {}) as { dataTransfer?: Holder; clipboardData?: Holder; target?: Holder } & Holder;
	return [
		...(holders.dataTransfer?.files ?? holders.clipboardData?.files ?? holders.target?.files ?? holders.files ?? []),
	];
}

export async function fromFiles(files: readonly File[]): Promise<SourceFile[]> {
	checkBytes(files.reduce((sum, { size }) => sum + size, 0));
	const read = async (file: File) => {
		try {
			return { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
		} catch {
			throw new Refusal("Error/Unreadable", { name: file.name });
		}
	};
	// The order of a drop is up to the desktop, and page 10 comes after page 9.
	return Promise.all([...files].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true })).map(read));
}

export function fromTiddler(wiki: TW.Wiki, title: string): SourceFile {
	const tiddler = wiki.getTiddler(title);
	if (!tiddler) throw new Refusal("Error/NoSuchTiddler", { title });
	const { text = "", type = "" } = tiddler.fields;
	const name = tiddler.getFieldString("import-name") || title.replace(/^\$:\/(.*\/)?/, "");
	// What its text cannot hold is in a field, so the whole tiddler has to go along.
	if (type === COMPOUND_TYPE) return { name, content: JSON.stringify(plainFields(tiddler)) };
	const isBinary = $tw.config.contentTypeInfo[type]?.encoding === "base64";
	return { name, type, content: isBinary ? bytesOf(text) : text };
}

function bytesOf(base64: string): Uint8Array {
	return $tw.browser
		? Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
		: Buffer.from(base64, "base64");
}

/** The address is used once and kept nowhere: it may have a password or a token in it. */
export function fromUrl(address: string): Promise<SourceFile> {
	const url = address.trim();
	const [, site, path = ""] = /^https?:\/\/(?:[^/?#@]*@)?([^/?#\s]+)([^?#]*)/i.exec(url) ?? [];
	return new Promise((resolve, reject) => {
		if (!site) throw new Refusal("Error/NotAnAddress");
		$tw.utils.httpRequest({
			url,
			responseType: "arraybuffer",
			returnProp: "response",
			callback(error, data, request) {
				const status = request?.status ?? 0;
				// A browser does not let a page tell a cross-origin block from a site that is down.
				if (error && status === 0) reject(new Refusal("Error/Blocked", { site }));
				else if (error)
					reject(
						new Refusal([401, 403].includes(status) ? "Error/HttpDenied" : "Error/Http", {
							site,
							status: `${status} ${request?.statusText}`.trim(),
						}),
					);
				else resolve({ name: path.split("/").findLast(Boolean) ?? site, content: new Uint8Array(data as ArrayBuffer) });
			},
		});
	});
}
