import { best } from "../../base/collections";
import { type Message, message } from "../../base/message";
import { FILE_COLUMN } from "../../shape/source";
import { idLikeness, nameLikeness } from "../../shape/vocabulary";
import { longestSample } from "../cells";
import type { MappedColumn } from "../columns";
import type { TitleRule } from "../recipe";

/** What the guesses about one level go by. */
export interface Evidence {
	/** Without those that are excluded, which no guess may bring back. */
	readonly columns: readonly MappedColumn[];
	/** The member that holds each record's key, where the source is an object of records. */
	readonly keyName?: string;
	isUnique(column: MappedColumn): boolean;
}

export interface TitleGuess {
	readonly rule: TitleRule;
	readonly reason: Message;
}

/** A running number has at least four digits, so that next month's records still sort after this month's. */
export function defaultDigits(count: number): number {
	return Math.max(4, `${count}`.length);
}

export function guessTitle(evidence: Evidence, prefix: string, count: number): TitleGuess {
	const { columns, keyName } = evidence;
	const from = (column: MappedColumn | undefined, key: string) =>
		column && { rule: { column: column.column.pointer }, reason: message(key, { name: column.name }) };
	const id = () => {
		const column = uniqueId(evidence, 1);
		return (
			column && {
				rule: { template: `${prefix}$(${column.field})$` },
				reason: message("Reason/TitleId", { name: column.name }),
			}
		);
	};
	const isTitle = ({ field, name, column }: MappedColumn) =>
		column.rows.length > 0 && (field === "title" || name.toLowerCase() === "title");
	const titles = columns.filter(isTitle);
	return (
		from(titles.find(({ field }) => field === "title") ?? titles[0], "Reason/TitleColumn") ??
		from(
			columns.find(({ column }) => column.pointer === `/${keyName}`),
			"Reason/TitleKeys",
		) ??
		from(uniqueName(evidence, 1), "Reason/TitleName") ??
		id() ?? { rule: { number: { prefix, digits: defaultDigits(count) } }, reason: message("Reason/TitleNumber") }
	);
}

function bestUnique(
	{ columns, isUnique }: Evidence,
	least: number,
	longest: number,
	likeness: (column: MappedColumn) => number,
): MappedColumn | undefined {
	const fitting = columns.filter((column) => likeness(column) >= least && longestSample(column.column) <= longest);
	return best(fitting, (column) =>
		isUnique(column) ? likeness(column) + Number(column.column.isWrapped) / 2 : -Infinity,
	);
}

export function uniqueName(evidence: Evidence, least: number): MappedColumn | undefined {
	// A list of plain values has nothing but its values to go by.
	const likeness = ({ name }: MappedColumn) =>
		name === "value" && evidence.columns.length === 1 ? 3 : nameLikeness(name);
	const only = evidence.columns.length === 1 && idLikeness(evidence.columns[0]?.name ?? "") === 0;
	return bestUnique(evidence, least, 200, (column) => Math.max(likeness(column), only ? 1 : 0));
}

export function uniqueId(evidence: Evidence, least: number): MappedColumn | undefined {
	return bestUnique(evidence, least, 80, ({ name }) => idLikeness(name));
}

/** The column whose value tells records with one title apart: an id if there is one, or else the shortest. */
export function guessDistinguisher(evidence: Evidence): MappedColumn | undefined {
	const length = ({ column }: MappedColumn) => longestSample(column);
	const isFit = (column: MappedColumn) =>
		length(column) <= 40 && column.name !== FILE_COLUMN && column.field !== "text";
	const byLength = evidence.columns.filter(isFit).sort((a, b) => length(a) - length(b));
	return uniqueId({ ...evidence, columns: evidence.columns.filter(isFit) }, 1) ?? byLength.find(evidence.isUnique);
}
