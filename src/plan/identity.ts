import { groupBy } from "../base/collections";
import { fingerprint } from "../base/hash";
import type { Fields } from "../base/host";
import { each, type Work } from "../base/work";
import { looseName } from "../recipe/align";
import { plainText } from "../recipe/cells";
import type { Level } from "../recipe/level";
import { readSet } from "../recipe/sets";
import { FILE_COLUMN } from "../shape/source";
import type { Column } from "../shape/table";
import { type Baseline, baselineOf, titleMark } from "./baseline";
import { type Context, policyFor } from "./context";
import type { Entry } from "./entry";

/** A tiddler that the set made in an earlier import. */
export interface Member {
	readonly fields: Fields;
	readonly baseline: Baseline;
	isClaimed: boolean;
}

/** A key starts with two characters that say which columns it was made of. These say "none". */
const NO_KEY = "--";

export function* membersOf({ mapping, host }: Context): Work<Member[]> {
	const members: Member[] = [];
	const clonesAndRenamed: Member[] = [];
	yield* each(mapping.set ? host.membersOf(mapping.set) : [], (title) => {
		const fields = host.tiddler(title) as Fields;
		const baseline = baselineOf(fields);
		// A clone has the baseline of its original, which comes first by still having its title.
		if (baseline)
			(baseline.title === titleMark(title) ? members : clonesAndRenamed).push({ fields, baseline, isClaimed: false });
	});
	return members.concat(
		clonesAndRenamed.sort((a, b) => (a.fields.created ?? "").localeCompare(b.fields.created ?? "")),
	);
}

/**
 * The columns that make a record what it is. Excluded ones are left out, because even a fingerprint can give a short
 * value such as an IP address away.
 */
export function identityColumns(level: Level, { mapping, host }: Context): { name: string; column: Column }[] {
	const known = new Set(level.path.length === 0 && mapping.set ? readSet(mapping.set, host)?.identity : []);
	const named = level.columns
		.filter(({ name }) => name !== FILE_COLUMN)
		.map((mapped) => ({ ...mapped, name: looseName(mapped.column.pointer) }))
		.sort((a, b) => (a.name < b.name ? -1 : 1));
	const [original, included] = [
		named.filter(({ name }) => known.has(name)),
		named.filter(({ isWritten, extractions }) => isWritten || extractions.length > 0),
	];
	return original.length > 0 && original.length === known.size ? original : included;
}

/** Works out what each record is recognised by. */
export function* identify(entries: readonly Entry[], level: Level, context: Context): Work<void> {
	const all = identityColumns(level, context);
	const places = new Map(all.map(({ column }, at) => [column, at]));
	const columnsAt = (row: number) => {
		const some = level.columnsAt(row);
		if (some === level.columns) return all;
		return some
			.flatMap(({ column }) => places.get(column) ?? [])
			.sort((a, b) => a - b)
			.flatMap((at) => all[at] ?? []);
	};
	const keyTag = fingerprint(level.key.map(({ column }) => looseName(column.pointer)))
		.slice(0, 2)
		.replace("-", "_");
	const path = level.path.map(looseName).join();
	// One list serves all the records, which spares a large source much garbage.
	const values: string[] = [];
	yield* each(entries, (entry) => {
		values[0] = entry.parent ? entry.parent.lastingKey + path : "";
		let length = 1;
		for (const { name, column } of columnsAt(entry.row)) {
			const cell = column.cells[entry.row];
			if (cell === undefined) continue;
			values[length++] = name;
			values[length++] = plainText(cell);
		}
		entry.record = fingerprint(values, length);
		let hasKey = false;
		length = 1;
		for (const { column } of level.key) {
			const part = plainText(column.cells[entry.row]).trim();
			values[length++] = part;
			hasKey ||= part !== "";
		}
		entry.key = hasKey ? keyTag + fingerprint(values, length) : NO_KEY + entry.record;
	});
	if (!level.recipe.key?.length) return;
	const seen = new Set<string>();
	for (const { key, row } of entries.filter(({ isCandidate }) => isCandidate)) {
		if (!key.startsWith(NO_KEY) && seen.size < seen.add(key).size) continue;
		const example = level.key.map(({ pipeline }) => pipeline.text(row)).join(", ");
		context.report.add("Warning/KeyNotUnique", level.key, example || "∅", { names: level.key.map(({ name }) => name) });
	}
}

/** Pairs records with the tiddlers that they became last time. Each tiddler goes to one record, so repeats stay. */
export function* recognise(entries: readonly Entry[], members: readonly Member[], context: Context): Work<void> {
	if (members.length === 0) return;
	let [open, free] = [entries, members];
	const pair = function* (
		ofMember: (member: Member) => string | undefined,
		ofEntry: (entry: Entry) => string | undefined,
	) {
		[open, free] = [open.filter(({ isOwn }) => !isOwn), free.filter(({ isClaimed }) => !isClaimed)];
		if (open.length === 0 || free.length === 0) return;
		const groups = groupBy([...free].reverse(), ofMember);
		yield* each(open, (entry) => {
			const member = groups.get(ofEntry(entry) ?? "")?.pop();
			if (!member) return;
			member.isClaimed = true;
			[entry.before, entry.isOwn] = [member.fields, true];
		});
	};
	yield* pair(
		({ baseline }) => baseline.key + baseline.record,
		({ key, record }) => key + record,
	);
	const changed = open.filter(({ isOwn }) => !isOwn);
	yield* pair(
		({ baseline }) => baseline.key,
		({ key }) => key,
	);

	// The key may have been another last time, or none.
	const keyed = entries.find(({ key }) => !key.startsWith(NO_KEY));
	const hadOtherKey = ({ baseline }: Member) => !keyed || !baseline.key.startsWith(keyed.key.slice(0, 2));
	yield* pair(
		(member) => (hadOtherKey(member) ? member.baseline.record : undefined),
		({ record }) => record,
	);
	if (keyed && !keyed.parent) {
		const { key } = keyed.level;
		const shownIn = ({ fields }: Member) =>
			key.map(({ field }) => (field === "title" && fields["source-title"]) || fields[field] || "").join("\0");
		yield* pair(
			(member) => (hadOtherKey(member) ? shownIn(member) : undefined),
			({ row, key: own }) =>
				own.startsWith(NO_KEY) ? undefined : key.map(({ pipeline }) => pipeline.text(row)).join("\0"),
		);
	}

	for (const entry of changed) {
		const keepsBoth =
			entry.isOwn &&
			policyFor(entry, context) === "keep-both" &&
			baselineOf(entry.before ?? {})?.record !== entry.record;
		if (keepsBoth) [entry.rival, entry.before, entry.isOwn] = [entry.before, undefined, false];
	}
}

/** The members that no record has claimed, except for clones and earlier versions of those that one has. */
export function unclaimed(members: readonly Member[]): Member[] {
	const left = members.filter(({ isClaimed }) => !isClaimed);
	if (left.length === 0) return left;
	const claimed = new Set(members.filter(({ isClaimed }) => isClaimed).map(({ baseline }) => baseline.key));
	return left.filter(
		({ baseline, fields }) =>
			!claimed.has(baseline.key) ||
			(baseline.key.startsWith(NO_KEY) && baseline.title === titleMark(fields.title ?? "")),
	);
}
