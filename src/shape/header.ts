import { count } from "../base/collections";
import { type Message, message } from "../base/message";
import { shorten } from "../base/text";
import { stringify } from "../json/stringify";
import { isScalar, scalarText, type Value } from "../json/value";
import { idLikeness, nameLikeness } from "./vocabulary";

export interface HeaderGuess {
	/** The row that names the columns, from 1; or 0 if none does. */
	row: number;
	/** How many rows stand above the first record. */
	start: number;
	doubt?: Message;
}

interface Row {
	at: number;
	cells: string[];
	filled: number;
}

export const isBlank = (cell: Value): boolean => cell === "" || cell === null;
export const isEmptyRow = (row: readonly Value[]): boolean => row.every(isBlank);
export const cellText = (cell: Value): string => (isScalar(cell) ? scalarText(cell).trim() : stringify(cell));

/** What a cell is, where it is plainly not a column's name. */
function kindOf(cell: string): string | undefined {
	if (/^(19|20)\d\d$/.test(cell)) return "year";
	if (/^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}/.test(cell)) return "date";
	if (/^[-+(]?[$€£¥]? ?\d[\d.,' ]*[%)€]?$/.test(cell)) return "number";
	return /^\S+@\S+\.\w+$|^https?:\/\//.test(cell) ? "address" : undefined;
}

export function guessHeader(table: readonly Value[][]): HeaderGuess {
	const rows: Row[] = [];
	for (let at = 0; at < table.length && rows.length < 60; at++) {
		const cells = (table[at] as Value[]).map(cellText);
		if (cells.some(Boolean)) rows.push({ at, cells, filled: count(cells, Boolean) });
	}
	const [first, ...body] = withoutRemarks(rows.slice(countTitleRows(rows)));
	if (!first) return { row: 0, start: 0 };
	const examples = first.cells
		.filter(Boolean)
		.slice(0, 3)
		.map((cell) => shorten(cell, 30));
	const evidence = evidenceOfHeader(first.cells, body);
	if (evidence < 0) return { row: 0, start: first.at, doubt: message("Notice/NoHeader", { examples }) };
	const doubt = evidence === 0 ? message("Notice/HeaderAssumed", { examples }) : undefined;
	return { row: first.at + 1, start: first.at + 1, doubt };
}

/** Titles and notes above a table are much narrower than it is, or narrower and set apart by an empty row. */
function countTitleRows(rows: readonly Row[]): number {
	const widest = Math.max(...rows.map(({ filled }) => filled));
	for (let skipped = 0; skipped < Math.min(rows.length - 1, 25); skipped++) {
		const row = rows[skipped] as Row;
		const below = rows.slice(skipped + 1, skipped + 25);
		const wider = below.find(({ filled }) => filled > row.filled && filled * 2 > widest);
		if (!wider || (row.cells.length >= wider.filled && isUsualName(row.cells[0] ?? ""))) return skipped;
		const isSetApart = wider.at - row.at > below.indexOf(wider) + 1;
		const readsAsNames = wider.cells.every((cell) => [undefined, "year"].includes(kindOf(cell)));
		// pandas leaves the first cell of its header empty.
		const isLoneCell = row.filled === 1 && (row.cells[0] !== "" || widest > 2);
		const isTitle = readsAsNames ? isLoneCell || isSetApart || row.filled * 2 < wider.filled : isLoneCell && widest > 2;
		if (!isTitle) return skipped;
	}
	return Math.min(Math.max(rows.length - 1, 0), 25);
}

const isUsualName = (cell: string): boolean =>
	!cell.includes(" ") && (/^title$/i.test(cell) || nameLikeness(cell) > 1 || idLikeness(cell) > 1);

/** A comment or a title that has a separator in it is as wide as the table. The real header then stands out below it. */
function withoutRemarks(rows: readonly Row[]): readonly Row[] {
	const at = rows.findIndex(({ cells }, index) => index > 0 && !cells[0]?.startsWith("#"));
	const [first, header, below] = [rows[0], rows[at], rows[at + 1]];
	if (!first || !header || !below || header.cells.some(kindOf) || header.filled < first.filled) return rows;
	const isComment = /^#\s*\S+ \S/.test(first.cells[0] ?? "");
	const standsOut = header.cells.some(isUsualName) && !first.cells.some(isUsualName) && below.cells.some(kindOf);
	return isComment || standsOut ? rows.slice(at) : rows;
}

/** Above zero where the row stands out from those below as a header does; below zero where it is one of them. */
function evidenceOfHeader(first: readonly string[], body: readonly Row[]): number {
	let isLikeBody = false;
	for (const [column, cell] of first.entries()) {
		const below = body.map(({ cells }) => cells[column] ?? "").filter(Boolean);
		if (cell === "" || below.length === 0) continue;
		const kind = kindOf(cell);
		if (!kind && count(below, kindOf) * 2 > below.length) return 1;
		const alike = kind ? count(below, (other) => kindOf(other) === kind) * 2 >= below.length : false;
		isLikeBody ||= alike || count(below, (other) => other === cell) > 1;
	}
	if (first.some(isUsualName)) return 1;
	return isLikeBody || (body.length === 0 && first.some(kindOf)) ? -1 : 0;
}

/** Rows that are probably no records: units or a second header at the top, and totals at the bottom. */
export function doubtfulRows(table: readonly Value[][], start: number): Message[] {
	const first = table.findIndex((row, at) => at >= start && !isEmptyRow(row));
	const last = table.findLastIndex((row) => !isEmptyRow(row));
	if (first < 0 || last - first < 2) return [];
	const cellsAt = (at: number) => (table[at] ?? []).map(cellText);
	const [top, below] = [cellsAt(first), [cellsAt(first + 1), cellsAt(first + 2)]];
	const isHeading =
		!top.some(kindOf) &&
		top.some(
			(cell, column) =>
				/[\p{L}\p{Sc}%]/u.test(cell) && !/^(null|n\/a)$/i.test(cell) && below.every((row) => kindOf(row[column] ?? "")),
		);
	const isTotal = /^(grand )?(totals?|totaal|totale|totalt|sum|summe|gesamt|итого|合计|合計)\s*:?$/i.test(
		cellsAt(last).find(Boolean) ?? "",
	);
	const about = (key: string, at: number) =>
		message(key, { row: at + 1, text: shorten(cellsAt(at).filter(Boolean).join(", ")) });
	return [
		...(isHeading ? [about("Warning/SecondHeader", first)] : []),
		...(isTotal ? [about("Warning/TotalRow", last)] : []),
	];
}
