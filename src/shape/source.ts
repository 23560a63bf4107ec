import { checkRecords } from "../base/limits";
import { isRefusal, type Message, message, Refusal } from "../base/message";
import { mapEach, type Work } from "../base/work";
import { entriesOf, membersFrom } from "../json/value";
import type { ReadFile } from "../read/read-file";
import { type Found, findRecords } from "./find-records";
import type { ShapeOptions } from "./shape";

/** The column that says which file a record came from. */
export const FILE_COLUMN = "import-file";

/** The records of all the files that were given together. Place and shape are the first file's. */
export interface Source extends Found {
	readonly files: readonly ReadFile[];
}

export function* gather(files: readonly ReadFile[], options: ShapeOptions, withFileColumn: boolean): Work<Source> {
	const found: Found[] = [];
	const notices: Message[] = [];
	for (const file of files) {
		const said = (what: Message) => (files.length > 1 ? message("InFile", { file: file.name, what }) : what);
		try {
			const one = yield* findRecords(file, options);
			const named = withFileColumn && file.holds !== "tiddlers";
			const items = named
				? yield* mapEach(one.items, (item) => membersFrom([...entriesOf(item), [FILE_COLUMN, file.name]]))
				: one.items;
			found.push({ ...one, items });
			notices.push(...[...file.notices, ...one.notices].map(said));
		} catch (error) {
			if (!isRefusal(error) || files.length === 1) throw error;
			// The last page of an export is often empty.
			if (error.reason.key !== "Error/NoRecords") throw refusalIn(file.name, error.reason);
			notices.push(said(error.reason));
		}
	}
	const [first] = found;
	if (!first) throw new Refusal("Error/NoRecords");
	const items = found.length > 1 ? found.flatMap((one) => one.items) : first.items;
	checkRecords(items.length);
	const headings = first.headings && new Map(found.flatMap((one) => [...(one.headings ?? [])]));
	return { ...first, files, items, headings, notices };
}

export function refusalIn(file: string, what: Message): Refusal {
	return new Refusal("InFile", { file, what });
}
