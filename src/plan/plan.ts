import { count } from "../base/collections";
import type { Fields, Host } from "../base/host";
import { type Message, message, Refusal } from "../base/message";
import { each, stretch, type Work } from "../base/work";
import { allLevels } from "../recipe/level";
import type { Mapping } from "../recipe/mapping";
import { isRisky } from "../recipe/reserved";
import { readSet, setTiddler } from "../recipe/sets";
import { isSameTiddler } from "./compare";
import { type Context, Report } from "./context";
import { decide } from "./decide";
import { listEntries } from "./entries";
import type { Choices, Entry } from "./entry";
import { fieldsOf } from "./fields";
import { decideGone, type Gone } from "./gone";
import { identityColumns, membersOf, unclaimed } from "./identity";
import { Links } from "./links";

/** Records read = created + updated + unchanged + skipped. The conflicts are among the updated. */
export type Totals = Record<
	"read" | "created" | "updated" | "conflicts" | "unchanged" | "skipped" | "gone" | "tagged" | "deleted",
	number
>;

/** One tiddler to write or to delete. */
export interface Change {
	readonly title: string;
	readonly before?: Fields;
	readonly after?: Fields;
}

/** Exactly what an import will do to the wiki as it is now. */
export interface Plan {
	readonly mapping: Mapping;
	readonly entries: readonly Entry[];
	readonly gone: readonly Gone[];
	readonly totals: Totals;
	readonly changes: readonly Change[];
	/** The record of the set, where that is new or out of date. */
	readonly bookkeeping: readonly Change[];
	readonly report: Report;
	readonly notices: readonly Message[];
}

export interface PlanOptions {
	readonly choices?: Choices;
	readonly stamps?: Context["stamps"];
}

export function* makePlan(mapping: Mapping, host: Host, options: PlanOptions = {}): Work<Plan> {
	const { choices = new Map(), stamps = { created: {}, modified: {} } } = options;
	const context: Context = { mapping, host, choices, stamps, report: new Report() };
	const quiet = { ...context, report: new Report() };
	const members = yield* stretch(0, 0.1, membersOf(context));
	const entries = yield* stretch(0.1, 0.5, listEntries(members, context));
	const links = new Links(entries, context);
	const changes: Change[] = [];
	const decideEntry = (entry: Entry) => {
		if (entry.isCandidate) decide(entry, fieldsOf(entry, entry.skip ? quiet : context, links), context);
		if (entry.verdict === "skipped" || entry.verdict === "unchanged") return;
		changes.push(entry);
		const isNewlyRisky =
			isRisky(entry.after as Fields) &&
			!(entry.isOwn && isRisky(entry.before as Fields) && !isRisky(fieldsOf(entry, quiet)));
		if (isNewlyRisky) context.report.add("Warning/Risky", "risky", entry.title);
	};
	yield* stretch(0.5, 1, each(entries, decideEntry));
	const gone: Gone[] = [];
	yield* each(unclaimed(members), (member) => gone.push(decideGone(member, context)));
	for (const one of gone) if (one.action !== "leave") changes.push(one);

	const totals = totalsOf(entries, gone);
	const notices = [
		...mapping.source.notices,
		...mapping.notices,
		...context.report.all(),
		...cautions(mapping, totals),
	];
	return {
		mapping,
		entries,
		gone,
		totals,
		changes,
		bookkeeping: changes.length > 0 ? bookkeepingOf(context) : [],
		report: context.report,
		notices,
	};
}

/** A plan can be looked at while the recipe has problems, but nothing may come of it. */
export function refuseProblems({ level }: Mapping): void {
	const [problem] = level.problems;
	if (problem) throw new Refusal(problem.key, problem.details);
}

function totalsOf(entries: readonly Entry[], gone: readonly Gone[]): Totals {
	const verdicts = { created: 0, updated: 0, conflict: 0, unchanged: 0, skipped: 0 };
	for (const { verdict } of entries) verdicts[verdict]++;
	const { created, updated, conflict, unchanged, skipped } = verdicts;
	return {
		...{ read: entries.length, created, updated: updated + conflict, conflicts: conflict, unchanged, skipped },
		gone: gone.length,
		tagged: count(gone, ({ action }) => action === "tag"),
		deleted: count(gone, ({ action }) => action === "delete"),
	};
}

function bookkeepingOf(context: Context): Change[] {
	const { set, level } = context.mapping;
	if (!set) return [];
	const after = setTiddler(
		set,
		level.table,
		identityColumns(level, context).map(({ name }) => name),
	);
	const [title, before] = [after.title as string, context.host.tiddler(after.title as string)];
	return readSet(set, context.host) && before?.text === after.text ? [] : [{ title, before, after }];
}

function cautions({ level, areTiddlers, set }: Mapping, { updated, unchanged }: Totals): Message[] {
	const runsMarkup = allLevels(level).some(({ bodyType, recipe, columns, body }) => {
		const isTyped = (name: string) =>
			!!recipe.computed?.[name] ||
			!!recipe.fields?.[name] ||
			columns.some(({ field, isWritten }) => field === name && isWritten);
		return (
			((!!body || isTyped("text")) && bodyType !== "text/plain") ||
			["type", "caption"].some((name) => isTyped(name) && recipe.fields?.[name] !== "text/plain")
		);
	});
	return [
		...(runsMarkup && !areTiddlers ? [message("Warning/Markup")] : []),
		...(set && updated > 2 && unchanged === 0 ? [message("Warning/AllChanged", { set })] : []),
	];
}

/** The first title under which the wiki no longer has what the plan saw there. */
export function* findStale({ entries, gone, bookkeeping }: Plan, host: Host): Work<string | undefined> {
	let stale: string | undefined;
	const check = ({ title, before }: Change) => {
		if (title && stale === undefined && !isSameTiddler(host.tiddler(title), before)) stale = title;
	};
	for (const changes of [entries, gone, bookkeeping]) yield* each<Change>(changes, check);
	return stale;
}
