import { describeError } from "../../base/message";
import { type BatchReply, type BatchRequest, ROUTE } from "../saving/protocol";
import { FileStore } from "./files";

interface State {
	readonly wiki: TW.Wiki;
	readonly data: string;
	sendResponse(status: number, headers: Record<string, string>, body: string, encoding: string): void;
}

function parseRequest(text: string): BatchRequest | undefined {
	const isTiddler = (item: Record<string, unknown> | null) =>
		!!item?.title && Object.values(item).every((value) => typeof value === "string");
	try {
		const items = JSON.parse(text);
		return Array.isArray(items) && items.every((item) => typeof item === "string" || isTiddler(item))
			? items
			: undefined;
	} catch {
		return undefined;
	}
}

function saveBatch(wiki: TW.Wiki, items: BatchRequest): BatchReply {
	const revisions: string[] = [];
	try {
		const store = new FileStore(wiki);
		for (const item of items) {
			const title = typeof item === "string" ? item : (item.title as string);
			// The disk comes first: what cannot be written must not look saved to the next browser that asks.
			if (typeof item === "string") {
				store.remove(title);
				wiki.deleteTiddler(title);
			} else {
				const tiddler = new $tw.Tiddler(item, { revision: undefined, bag: undefined });
				store.save(tiddler);
				wiki.addTiddler(tiddler);
			}
			store.markSaved(title);
			revisions.push(`${wiki.getChangeCount(title)}`);
		}
		return { revisions };
	} catch (error) {
		return { revisions, error: describeError(error) };
	}
}

function answer({ wiki, data }: State): { status: number; reply: BatchReply } {
	// A wiki that is not kept in files is saved in its own way, by ordinary sync.
	if (wiki !== $tw.wiki || $tw.syncer?.syncadaptor.name !== "filesystem")
		return { status: 501, reply: { revisions: [] } };
	const items = parseRequest(data);
	if (!items) return { status: 400, reply: { revisions: [] } };
	const reply = saveBatch(wiki, items);
	return { status: reply.error ? 500 : 200, reply };
}

/** Saves many tiddlers in one request. As for any POST, the server has checked the writer and the CSRF header. */
export const route = {
	methods: ["POST"],
	/** What TiddlyWiki 5.3 calls it. */
	method: "POST",
	path: new RegExp(`^/${ROUTE}$`),

	handler(_request: unknown, _response: unknown, state: State): void {
		const { status, reply } = answer(state);
		state.sendResponse(status, { "Content-Type": "application/json" }, JSON.stringify(reply), "utf8");
	},
};
