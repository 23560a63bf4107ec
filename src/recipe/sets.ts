import { count } from "../base/collections";
import { hash } from "../base/hash";
import type { Fields, Host } from "../base/host";
import { checkVersion } from "../base/message";
import { cutToBytes } from "../base/text";
import { FILE_COLUMN } from "../shape/source";
import type { Table } from "../shape/table";
import { looseName } from "./align";
import type { LevelRecipe } from "./recipe";
import { BOOKS } from "./reserved";

const VERSION = 1;

/** What the wiki remembers of a set, in a system tiddler. Columns are given by their loose names. */
export interface SetRecord {
	readonly version: number;
	readonly columns: readonly string[];
	/** The columns that a record without a key is recognised by. Those that appear later do not count. */
	readonly identity: readonly string[];
	/** See habits.ts. */
	readonly habits?: LevelRecipe;
}

const setTitle = (set: string): string => `${BOOKS}sets/${set}`;

export function readSet(set: string, host: Host): SetRecord | undefined {
	let record: Partial<SetRecord> | null;
	try {
		record = JSON.parse(host.tiddler(setTitle(set))?.text ?? "null");
	} catch {
		return undefined;
	}
	checkVersion(record?.version, VERSION);
	return Array.isArray(record?.columns) && Array.isArray(record.identity) ? (record as SetRecord) : undefined;
}

export function setTiddler(set: string, table: Table, identity: readonly string[], habits: LevelRecipe): Fields {
	const record: SetRecord = { version: VERSION, columns: signatureOf(table), identity, habits };
	return { title: setTitle(set), type: "application/json", text: JSON.stringify(record) };
}

export function signatureOf({ columns }: Table): string[] {
	return looseNames(columns.map(({ pointer }) => pointer));
}

export function looseNames(pointers: readonly string[]): string[] {
	return [...new Set(pointers.filter((pointer) => pointer !== `/${FILE_COLUMN}`).map(looseName))].sort();
}

/** How alike two exports' columns are, from 0 to 1. Exports gain and lose a column or two over time. */
export function likeness(a: readonly string[], b: readonly string[]): number {
	const inB = new Set(b);
	const shared = count(a, (name) => inB.has(name));
	return shared / (a.length + b.length - shared || 1);
}

/** The file's name, unless a set of other records has it already. A paste is named after its columns. */
export function defaultSetName(fileNames: readonly string[], table: Table, host: Host): string {
	const signature = signatureOf(table);
	const code = (hash(signature.join("\n")) >>> 8).toString(36).toUpperCase().padStart(5, "0");
	const base = cutToBytes(commonName(fileNames).replace(/\s+/g, " "), 120).trim() || `Paste ${code}`;
	for (let number = 1; ; number++) {
		const name = number === 1 ? base : `${base}-${number}`;
		const known = readSet(name, host)?.columns;
		if (!known) return name;
		const share = likeness(known, signature);
		const [fewer, more] = [known.length, signature.length].sort((a, b) => a - b) as [number, number];
		if (share >= 0.8 || (share >= 0.6 && share === fewer / more)) return name;
	}
}

/** `log` for `log.csv`, and for `log-1.csv` with `log-2.csv`. */
function commonName(fileNames: readonly string[]): string {
	const [first = "", ...others] = fileNames.map((name) => name.replace(/\.\w{1,8}$/, ""));
	let shared = first;
	for (const other of others) while (!other.startsWith(shared)) shared = shared.slice(0, -1);
	const stem = shared.replace(/[^\p{L}]+$/u, "");
	return others.length > 0 && stem.length > 2 ? stem : first;
}

export function isSetRecord(title: string): boolean {
	return title.startsWith(setTitle(""));
}
