import type { Host } from "../base/host";
import type { Message } from "../base/message";
import type { Work } from "../base/work";
import type { Value } from "../json/value";

/** A file as the user gave it: bytes from disk, or text from the clipboard or a tiddler. */
export interface SourceFile {
	/** Empty for a paste. */
	readonly name: string;
	readonly content: Uint8Array | string;
	/** The content type of a tiddler, which has no extension to go by. */
	readonly type?: string;
}

/** A file as a reader sees it. A zip archive has only `bytes`; anything else has only `text`. */
export interface Input {
	readonly name: string;
	/** In lower case, without the dot. */
	readonly extension: string;
	readonly type?: string;
	readonly text: string;
	readonly bytes?: Uint8Array;
}

/** The recipe's say in how files are read. */
export interface ReadOptions {
	readonly format?: string;
	readonly encoding?: string;
	readonly separator?: string;
	/** False keeps the word NULL in a table copied from a terminal. */
	readonly nulls?: boolean;
	/** True takes the complete records of a file that is cut off. */
	readonly partial?: boolean;
}

export interface Reading {
	/** A table is a list of rows, each a list of strings; finding its header is a matter of shape. */
	readonly tree: Value;
	readonly notices?: readonly Message[];
	/** What the tree is, where the format settles it. */
	readonly holds?: "tables" | "tiddlers" | "record";
	/** The content type of the records' `text`. */
	readonly bodyType?: string;
	readonly separator?: string;
	readonly cutOff?: { readonly line: number; readonly unfinished: ReadonlySet<Value> };
}

/** One format. Other plugins add theirs as modules of type `importreader`. */
export interface Reader {
	/** The recipe's `format`. A later reader replaces an earlier one of the same name. */
	readonly name: string;
	/** True for a format that comes as a zip archive. */
	readonly zipped?: boolean;
	/** How sure the reader is that the file is its own, from 0 to 1. The surest reads it. */
	recognise(input: Input): number;
	read(input: Input, options: ReadOptions, host: Host): Reading | Work<Reading>;
}

/** As much of a file as is needed to recognise it. */
export function headOf(input: Input): string {
	return input.text.slice(0, 65_536);
}
