import { cached, dictionary } from "../base/collections";
import type { Fields, Host } from "../base/host";
import { checkVersion, type Message, message, Refusal } from "../base/message";
import { each, type Work } from "../base/work";

export const COMPOUND_TYPE = "text/vnd.tiddlywiki-multiple";

const VERSION = 1;
/** The field that holds, as JSON, whatever the text cannot hold exactly. */
const OVERFLOW = "import-overflow";

interface Overflow {
	version: number;
	/** By the title that the part has in the text, so that parts can be removed or moved by hand. */
	fields: Record<string, Fields>;
}

const fitsAsName = (name: string): boolean => name !== "" && name === name.trim() && !/^#|[:\r\n]/.test(name);
const fitsAsValue = (value: string): boolean =>
	value.length === value.trim().length && !value.includes("\n") && !value.includes("\r");
/** The core cuts at a line that is just a plus sign, and changes CR LF where it finds an empty line. */
const fitsAsText = (text: string): boolean => !/\r|(^|\n)\+(\n|$)/.test(text);

/** The fields of a compound tiddler that holds `tiddlers`. The core reads each, and never with a wrong value. */
export function* writeCompound(tiddlers: readonly Fields[]): Work<Fields> {
	const overflow: Overflow = { version: VERSION, fields: dictionary() };
	const labels = new Map<string, string>();
	const titles = new Set<string>();
	const chunks: string[] = [];
	let parts: string[] = [];
	yield* each(tiddlers, (fields) => {
		let title = fields.title as string;
		let rest: Fields | undefined;
		const keepAside = (name: string) => {
			rest ??= dictionary();
			rest[name] = fields[name] as string;
		};
		if (!fitsAsValue(title)) {
			if (titles.size === 0) for (const other of tiddlers) titles.add(other.title as string);
			keepAside("title");
			do title = JSON.stringify(title);
			while (titles.has(title));
			titles.add(title);
		}
		let part = `title: ${title}`;
		for (const name in fields) {
			if (name === "title" || name === "text") continue;
			const value = fields[name] as string;
			const label = labels.get(name) ?? cached(labels, name, () => (fitsAsName(name) ? `\n${name}: ` : ""));
			if (label && fitsAsValue(value)) part += label + value;
			else keepAside(name);
		}
		if (fields.text !== undefined && fitsAsText(fields.text)) part += `\n\n${fields.text}`;
		else if (fields.text !== undefined) keepAside("text");
		if (rest) overflow.fields[title] = rest;
		// Joining as we go flattens the parts, each of which is a heap of small strings until then.
		if (parts.length === 500) [chunks[chunks.length], parts] = [parts.join("\n+\n"), []];
		parts.push(part);
	});
	chunks.push(parts.join("\n+\n"));
	return { type: COMPOUND_TYPE, [OVERFLOW]: JSON.stringify(overflow), text: chunks.join("\n+\n") };
}

/** Reads as the core's `<$data>` widget does, then lays back what was kept aside. */
export function* readCompound(compound: Fields, host: Host): Work<{ tiddlers: Fields[]; notices: Message[] }> {
	const overflow = overflowOf(compound);
	const unclaimed = new Set(Object.keys(overflow));
	const tiddlers: Fields[] = [];
	yield* each(compound.text?.trim() ? compound.text.split(/\r?\n\+\r?\n/) : [], (part) => {
		const [header = "", ...paragraphs] = part.split(/\r?\n\r?\n/);
		const fields = Object.assign(dictionary<string>(), host.parseFields(header));
		if (paragraphs.length > 0) fields.text = paragraphs.join("\n\n");
		const title = fields.title ?? "";
		if (Object.hasOwn(overflow, title)) {
			unclaimed.delete(title);
			for (const [name, value] of Object.entries(overflow[title] ?? {})) {
				// A field that was typed into the text since wins.
				if (name === "title" || !(name in fields)) fields[name] = String(value);
			}
		}
		tiddlers.push(fields);
	});
	const lost = message("Warning/OverflowUnclaimed", { count: unclaimed.size, examples: [...unclaimed].slice(0, 3) });
	return { tiddlers, notices: unclaimed.size > 0 ? [lost] : [] };
}

function overflowOf(compound: Fields): Overflow["fields"] {
	let overflow: Partial<Overflow> | null;
	try {
		overflow = JSON.parse(compound[OVERFLOW] ?? "{}");
	} catch {
		throw new Refusal("Error/OverflowDamaged", { field: OVERFLOW });
	}
	checkVersion(overflow?.version, VERSION);
	return overflow?.fields ?? {};
}
