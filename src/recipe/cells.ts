import { memoized } from "../base/collections";
import type { Host } from "../base/host";
import { stringify } from "../json/stringify";
import { isScalar, scalarText, type Value } from "../json/value";
import type { Column } from "../shape/table";
import { decodeEntities, HTML_TAG } from "./html";

type Cells = Column["cells"];

/** A value as the source wrote it. Lists and objects are compact JSON. */
export function plainText(cell: Value | undefined): string {
	if (typeof cell === "string") return cell;
	return cell === undefined ? "" : isScalar(cell) ? scalarText(cell) : stringify(cell);
}

/** The items of a list of scalars. */
export function itemsOf(cell: Value | undefined): string[] | undefined {
	return Array.isArray(cell) && cell.every(isScalar) ? cell.map(scalarText) : undefined;
}

/** `items` as a title list, if that reads back the same. */
export function titleList(items: readonly string[], host: Host): string | undefined {
	const list = host.stringifyList(items);
	const readBack = host.parseList(list);
	return readBack.length === items.length && readBack.every((item, at) => item === items[at]) ? list : undefined;
}

/** A value as a field holds it. */
export function fieldText(cell: Value | undefined, host: Host): string {
	const items = itemsOf(cell);
	return (items && titleList(items, host)) ?? plainText(cell);
}

// What follows is asked for at every keystroke, and so is worked out once for each column.

/** Whether every record has a value, and no two the same. */
export function isUnique(column: Column, recordCount: number): boolean {
	return column.filled === recordCount && hasNoRepeats(column.cells);
}

const hasNoRepeats = memoized((cells: Cells) => {
	const seen = new Set<string>();
	return cells.every((cell) => isScalar(cell) && seen.size < seen.add(plainText(cell).trim()).size) && !seen.has("");
});

export const distinctCount = memoized((cells: Cells) => {
	const seen = new Set<string>();
	cells.forEach((cell) => void seen.add(plainText(cell)));
	return seen.size;
});

/** Up to 200 rows that have a value: the first ones, and some from all over. */
export const sampleRows = memoized((cells: Cells) => {
	const rows: number[] = [];
	for (let row = 0; row < cells.length && rows.length < 200; row++) {
		if (cells[row] === undefined) continue;
		rows.push(row);
		if (rows.length > 50) row += Math.floor(cells.length / 150);
	}
	return rows;
});

export function longestSample(cells: Cells): number {
	return Math.max(0, ...sampleRows(cells).map((row) => plainText(cells[row]).length));
}

/** Entities in a column without tags are an accident of the export. Beside tags they belong to the HTML. */
export const hasStrayEntities = memoized((cells: Cells, host: Host) => {
	const anywhere = (test: (text: string) => boolean) =>
		cells.some((cell) => (typeof cell === "string" ? test(cell) : itemsOf(cell)?.some(test)));
	return anywhere((text) => decodeEntities(text, host) !== text) && !anywhere((text) => HTML_TAG.test(text));
});

export const holdsNumbers = memoized((cells: Cells) => cells.every((cell) => typeof cell !== "string"));
