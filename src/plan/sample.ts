import type { Host } from "../base/host";
import { allLevels, type Level } from "../recipe/level";
import type { Mapping } from "../recipe/mapping";
import { newContext } from "./context";
import { Entry } from "./entry";
import { fieldsOf } from "./fields";
import { numberedTitle, ownTitle, prefixOf } from "./titles";

const ROWS_TO_SEARCH = 500;

/**
 * The first few records of a level as tiddlers, at once, however many records there are. Each is made by itself, so
 * repeated and taken titles are not yet told apart.
 */
export function sampleEntries(mapping: Mapping, level: Level, count: number, host: Host): Entry[] {
	const context = newContext(mapping, host);
	const entryAt = (own: Level, row: number): Entry => {
		const above = allLevels(mapping.level).find(({ children }) => children.includes(own));
		const entry = new Entry(own, row, above && entryAt(above, own.parentRows?.[row] ?? 0));
		entry.title = own.title.rule.number && !mapping.areTiddlers ? "" : ownTitle(entry, mapping).title;
		if (entry.title === "") {
			[entry.wanted, entry.numbering] = [prefixOf(entry), "running"];
			entry.title = numberedTitle(entry, row + 1);
		}
		return entry;
	};
	const entries: Entry[] = [];
	for (let row = 0; row < Math.min(level.table.records.length, ROWS_TO_SEARCH) && entries.length < count; row++) {
		const entry = entryAt(level, row);
		if (!level.keep.keeps(entry)) continue;
		entry.after = fieldsOf(entry, context);
		entries.push(entry);
	}
	return entries;
}
