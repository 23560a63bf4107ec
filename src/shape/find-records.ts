import { memoized } from "../base/collections";
import { checkRecords } from "../base/limits";
import { type Message, message, Refusal } from "../base/message";
import { each, type Work } from "../base/work";
import { pointerTo } from "../json/pointer";
import { entriesOf, sizeOf, type Value, valuesOf } from "../json/value";
import type { ReadFile } from "../read/read-file";
import { type Candidate, findCandidates } from "./candidates";
import { hasEmptyPayload, valuesOutside } from "./envelopes";
import { parsePlace } from "./places";
import { recordsAt } from "./records-at";
import type { Records, ShapeOptions } from "./shape";
import { findTypedValues } from "./typed-values";

/** The records of one file, and where they were found. */
export interface Found extends Records {
	readonly place: string;
	readonly shape: string;
	readonly label: string;
	readonly notices: readonly Message[];
}

export const candidatesIn = memoized(({ tree, holds }: ReadFile): Candidate[] => {
	const whole = (shape: string): Candidate => ({ place: "", shape, label: "", role: "main", score: Infinity });
	if (holds === "tiddlers") return [whole("list")];
	if (holds === "record") return [whole("single"), ...findCandidates(tree).filter(({ place }) => place !== "")];
	if (holds !== "tables") return findCandidates(tree);
	if (Array.isArray(tree)) return [whole("grid")];
	// The first sheet is the one its author meant to be seen first, unless it is only a cover.
	const longest = Math.max(...valuesOf(tree).map(sizeOf));
	const isCover = (rows: Value) =>
		!valuesOf(rows).some((row, at) => at > 0 && sizeOf(row) > 1) && sizeOf(rows) < longest;
	return entriesOf(tree)
		.map(
			([label, rows]): Candidate => ({
				...whole("grid"),
				place: pointerTo([label]),
				label,
				score: isCover(rows) ? 11 : 12,
			}),
		)
		.sort((a, b) => b.score - a.score);
});

export function* findRecords(file: ReadFile, options: ShapeOptions): Work<Found> {
	const candidates = candidatesIn(file);
	const isAsked = ({ place, shape }: Candidate) =>
		(options.records ?? place) === place && (options.shape ?? shape) === shape;
	const candidate = candidates.find(isAsked);
	const place = options.records ?? candidate?.place ?? "";
	const isGuess = options.records === undefined && options.shape === undefined;
	const isEmptyAnswer =
		isGuess && (candidate?.score ?? 0) < 9 && (candidate?.role === "other" || hasEmptyPayload(file.tree));
	const records = isEmptyAnswer ? undefined : yield* recordsAt(file, place, options.shape ?? candidate?.shape, options);
	const count = records?.items.length ?? 0;
	checkRecords(count);
	if (file.cutOff && !(options.partial && count > 0)) {
		throw new Refusal(count > 0 ? "Error/CutOff" : "Error/CutOffEarly", { line: file.cutOff.line, count });
	}
	if (!records || count === 0) throw new Refusal("Error/NoRecords");

	const notices = [...(records.notices ?? [])];
	if (file.cutOff) notices.push(message("Warning/Partial", { line: file.cutOff.line, count }));
	const isElsewhere = (other: Candidate) => other.role === "main" && other.score >= 10 && other.place !== place;
	const elsewhere = isGuess && !place.endsWith("*") ? candidates.filter(isElsewhere).map(({ label }) => label) : [];
	if (elsewhere.length > 0)
		notices.push(message("Notice/OtherRecords", { count: elsewhere.length, examples: elsewhere.slice(0, 5) }));

	const outside = isGuess ? valuesOutside(file.tree, place) : [];
	if (outside.length > 0) notices.push(message("Notice/Outside", { examples: outside.slice(0, 5) }));

	const typed = options.unwrap === false || file.holds ? undefined : findTypedValues(records.items);
	const items = typed ? [] : records.items;
	if (typed) {
		yield* each(records.items, (record) => items.push(typed.unwrap(record)));
		notices.push(message("Notice/Unwrapped", { name: typed.name }));
	}
	return { ...records, items, place, label: candidate?.label ?? parsePlace(place).at(-1) ?? "", notices };
}
