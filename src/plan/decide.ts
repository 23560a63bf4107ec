import { copyOf, type Fields } from "../base/host";
import { BASELINE_FIELD } from "../recipe/reserved";
import { type Baseline, baselineOf, baselineText, Memory, marksOf, titleMark } from "./baseline";
import { BOOKKEEPING, differingFields, equalsRecord } from "./compare";
import { type Context, choiceFor, policyFor } from "./context";
import type { Conflict, Entry } from "./entry";
import { merge, overlay } from "./merge";

/** Settles what becomes of a record, given the tiddler that it makes by itself. */
export function decide(entry: Entry, incoming: Fields, context: Context): void {
	const { before } = entry;
	const { mapping, host, stamps } = context;
	const last = entry.isOwn && before ? baselineOf(before) : undefined;
	const marks = mapping.areTiddlers ? "" : marksOf(incoming, host);
	if (!mapping.areTiddlers) {
		const title = last?.title ?? titleMark(entry.title);
		incoming[BASELINE_FIELD] = baselineText({ key: entry.key, record: entry.record, title, marks });
	}
	entry.after = incoming;
	if (!before) {
		if (!mapping.areTiddlers) for (const name in stamps.created) incoming[name] ??= stamps.created[name] as string;
		return;
	}

	const policy = policyFor(entry, context);
	const saysTheSame = last && (last.marks === marks || new Memory(last.marks).isSameAs(new Memory(marks)));
	const isSame =
		last && policy !== "replace" ? saysTheSame : (!last || saysTheSame) && equalsRecord(before, incoming, host);
	entry.wouldBe = isSame ? "unchanged" : "updated";
	if (isSame) entry.after = before;
	else if (before._is_skinny !== undefined) entry.skip ??= "unloaded";
	// "Keep both" gets here only where the title was given for equal values, and the tiddler's links differ.
	else if (policy === "skip" || (policy === "keep-both" && !last)) entry.skip ??= last ? "imported" : "taken";
	else update(entry, before, incoming, last, context);
}

/** `last` is what the record said in the last import, if this tiddler came from it. */
function update(entry: Entry, before: Fields, incoming: Fields, last: Baseline | undefined, context: Context): void {
	const { host, mapping, stamps } = context;
	let after: Fields;
	let conflicts: Conflict[] = [];
	if (policyFor(entry, context) === "replace") {
		after = copyOf(mapping.areTiddlers ? {} : pick(before, ["created", "creator"]), incoming);
	} else if (last) {
		const winnerOf = (field: string) =>
			choiceFor(entry, context).winners?.get(field) ?? mapping.recipe.conflicts ?? "wiki";
		const merged = merge(before, incoming, new Memory(last.marks), winnerOf, host);
		[after, conflicts] = [copyOf(merged.fields, pick(incoming, [...BOOKKEEPING])), merged.conflicts];
	} else after = overlay(before, incoming, host);

	const hasChanged = differingFields(before, after).some((name) => !BOOKKEEPING.has(name));
	const isDatedBySource = incoming.modified !== undefined && incoming.modified === after.modified;
	if (hasChanged && !mapping.areTiddlers && !isDatedBySource)
		Object.assign(after, stamps.modified, pick(incoming, ["modifier"]));
	// A change in the source is written even where no value has to change, or the next would be judged by an old baseline.
	if (conflicts.length > 0) [entry.wouldBe, entry.after, entry.conflicts] = ["conflict", after, conflicts];
	else [entry.wouldBe, entry.after] = hasChanged || last ? ["updated", after] : ["unchanged", before];
}

function pick(fields: Fields, names: readonly string[]): Fields {
	return Object.fromEntries(names.flatMap((name) => (fields[name] === undefined ? [] : [[name, fields[name]]])));
}
