import { memoized } from "../base/collections";
import { checkRecords } from "../base/limits";
import { type Message, message, Refusal } from "../base/message";
import { freeName } from "../base/text";
import { each, type Work } from "../base/work";
import { pointerTo, valueAt } from "../json/pointer";
import {
	childOf,
	entriesOf,
	isMembers,
	isScalar,
	type Members,
	membersFrom,
	type Value,
	valuesOf,
} from "../json/value";
import type { ReadFile } from "../read/read-file";
import { bestShape, type Candidate, findCandidates } from "./candidates";
import { parsePlace, type Spot, spotsAt } from "./places";
import type { Records, Shape, ShapeOptions } from "./shape";
import { SHAPES } from "./shapes";
import { findTypedValues } from "./typed-values";
import { isPackagingName, isPayloadName } from "./vocabulary";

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
	const longest = Math.max(...valuesOf(tree).map((rows) => valuesOf(rows).length));
	const isCover = (rows: Value) =>
		!valuesOf(rows).some((row, at) => at > 0 && valuesOf(row).length > 1) && valuesOf(rows).length < longest;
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

/** How many records a candidate has, without making them where they can just be counted. */
export function countOf(file: ReadFile, { place, shape }: Candidate): number {
	if (!["list", "values", "keyed", "pairs"].includes(shape))
		return recordsAt(file, place, shape, {})?.items.length ?? 0;
	return spotsAt(file.tree, parsePlace(place)).reduce((sum, { value }) => sum + valuesOf(value).length, 0);
}

export function* findRecords(file: ReadFile, options: ShapeOptions): Work<Found> {
	const candidates = candidatesIn(file);
	const isAsked = ({ place, shape }: Candidate) =>
		(options.records ?? place) === place && (options.shape ?? shape) === shape;
	const candidate = candidates.find(isAsked);
	const place = options.records ?? candidate?.place ?? "";
	const isGuess = options.records === undefined && options.shape === undefined;
	const isEmptyAnswer =
		isGuess && (candidate?.score ?? 0) < 9 && (candidate?.role === "other" || hasEmptyPayload(file.tree));
	const records = isEmptyAnswer ? undefined : recordsAt(file, place, options.shape ?? candidate?.shape, options);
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

/** An envelope with nothing in it is not itself a record. */
function hasEmptyPayload(tree: Value): boolean {
	const content = isMembers(tree) ? entriesOf(tree).filter(([key]) => !isPackagingName(key)) : [];
	const isEmpty = (value: Value) => (!isScalar(value) && valuesOf(value).length === 0) || hasEmptyPayload(value);
	// A thing with a name may just have no items.
	const isNamed = content.some(([key, value]) => isScalar(value) && /^(name|title|id)$/i.test(key));
	const isPayload = (key: string) => (isNamed ? key === "features" : content.length === 1 || isPayloadName(key));
	return content.some(([key, value]) => isPayload(key) && isEmpty(value));
}

/** The names of the values that stand beside the records, and are not just about the answer. */
function valuesOutside(tree: Value, place: string): string[] {
	const path = parsePlace(place);
	const around = path.flatMap((_, depth) => [valueAt(tree, path.slice(0, depth))].filter(isMembers).flatMap(entriesOf));
	return around
		.filter(([key, value]) => isScalar(value) && !isPackagingName(key) && key !== "type")
		.map(([key]) => key);
}

function recordsAt(
	{ tree, cutOff }: ReadFile,
	place: string,
	shapeName: string | undefined,
	options: ShapeOptions,
): (Records & { shape: string }) | undefined {
	const found = spotsAt(tree, parsePlace(place));
	if (found.length === 0) throw new Refusal("Error/NoSuchPlace", { place });
	const spots = found.filter(({ value }) => valuesOf(value).length > 0);
	const named = SHAPES.find(({ name }) => name === shapeName);
	if (shapeName && !named)
		throw new Refusal("Error/UnknownShape", { shape: shapeName, known: SHAPES.map(({ name }) => name) });
	if (named && spots.length > 0 && !spots.some(({ value }) => named.fit(value) > 0)) {
		throw new Refusal("Error/WrongShape", { shape: named.name, place });
	}
	const parts = spots.flatMap((spot) => {
		const shape = named?.fit(spot.value) ? named : bestShape(spot.value);
		const value = shape && completePart(spot.value, shape, cutOff?.unfinished);
		return shape && value !== undefined
			? [{ ...withParent(shape.records(value, options), spot), shape: shape.name }]
			: [];
	});
	if (parts.length <= 1) return parts[0];
	return {
		...(parts[0] as (typeof parts)[0]),
		items: parts.flatMap(({ items }) => items),
		notices: parts.flatMap(({ notices = [] }) => notices).slice(0, 10),
	};
}

/** `value` without the record that the file stops in the middle of. */
function completePart(value: Value, shape: Shape, unfinished?: ReadonlySet<Value>): Value | undefined {
	if (!unfinished?.has(value)) return value;
	const complete = (list: Value) => (Array.isArray(list) ? list.filter((item) => !unfinished.has(item)) : list);
	if (Array.isArray(value)) return complete(value);
	if (shape.name === "named-rows") return membersFrom(entriesOf(value).map(([key, list]) => [key, complete(list)]));
	return shape.name === "keyed" ? membersFrom(entriesOf(value).filter(([, item]) => !unfinished.has(item))) : undefined;
}

function withParent(records: Records, { parent }: Spot): Records {
	if (!parent) return records;
	const adopt = (record: Members) => {
		const name = freeName("parent", (taken) => childOf(record, taken) !== undefined);
		return membersFrom([...entriesOf(record), [name, parent]]);
	};
	return { ...records, items: records.items.map(adopt) };
}
