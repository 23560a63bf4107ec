import type { Fields } from "../../base/host";

/** The plugin's own route on the Node server, relative to the wiki's address. */
export const ROUTE = "import-wizard/batch";

/** Each item is a tiddler to save, or the title of one to delete. */
export type BatchRequest = (Fields | string)[];

export interface BatchReply {
	/** A revision for each item that is on disk, in order. Where the list is short, `error` says why. */
	revisions: string[];
	error?: string;
}
