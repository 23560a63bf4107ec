import type { Fields, Host } from "../base/host";
import { Refusal } from "../base/message";
import { each, stretch, type Work } from "../base/work";
import { isSameTiddler } from "../plan/compare";
import { journalOf, parseJournal, planUndo } from "../plan/history";
import { type Change, findStale, type Plan, refuseProblems } from "../plan/plan";
import { isContent, SET_FIELD } from "../recipe/reserved";
import { isSetRecord } from "../recipe/sets";
import { crowdedOut, historyEntry } from "./history";
import { fieldsOf } from "./host";

/** Changes that are ready to go into the wiki. Getting them ready takes time and can be cancelled; `write` cannot. */
export interface Batch {
	readonly tiddlers: readonly TW.Tiddler[];
	readonly deletions: readonly string[];
	/** What each title held when the batch was made. */
	readonly seen: ReadonlyMap<string, TW.Tiddler | undefined>;
}

export interface Import extends Batch {
	/** The entry that undoes it. An import that changes nothing has none. */
	readonly history?: string;
}

const seenIn = (wiki: TW.Wiki, changes: readonly Change[]) =>
	new Map(changes.map(({ title }) => [title, wiki.getTiddler(title)]));

/** `recipe` is a recipe tiddler to save along with the import, and to undo with it. */
export function* prepareImport(wiki: TW.Wiki, plan: Plan, host: Host, recipe?: Fields): Work<Import> {
	refuseProblems(plan.mapping);
	const seen = seenIn(wiki, plan.changes);
	const stale = yield* stretch(0, 0.1, findStale(plan, host));
	if (stale !== undefined) throw new Refusal("Error/Stale", { title: stale });

	const title = recipe?.title ?? "";
	const isNewRecipe = recipe && host.tiddler(title)?.text !== recipe.text;
	const books: Change[] = [
		...plan.bookkeeping,
		...(isNewRecipe ? [{ title, before: host.tiddler(title), after: recipe }] : []),
	];
	const tiddlers = books.map(({ after }) => new $tw.Tiddler(after));
	const deletions: string[] = [];
	const done: Change[] = [...books];
	const prepare = (change: Change) => {
		// A shadow tiddler is still there underneath, so there is nothing to bring back.
		const before = (name: string) => (wiki.tiddlerExists(name) ? host.tiddler(name) : undefined);
		if (!change.after) {
			deletions.push(change.title);
			return done.push(change);
		}
		const planned = new $tw.Tiddler(change.after);
		const tiddler = $tw.hooks.invokeHook("th-importing-tiddler", planned) ?? planned;
		// The history has to know the tiddler as it is stored: after other plugins' hooks, and with its lists respelled.
		const after = tiddler === planned && !plan.mapping.areTiddlers ? change.after : fieldsOf(tiddler);
		tiddlers.push(tiddler);
		return done.push({ title: tiddler.fields.title, before: before(tiddler.fields.title), after });
	};
	yield* stretch(0.1, 0.6, each(plan.changes, prepare));
	if (plan.changes.length === 0) return { tiddlers, deletions, seen };

	const entry = historyEntry(wiki, plan, yield* stretch(0.6, 1, journalOf(done)));
	// The books come first, so that an import that is stopped on its way to disk can be completed or undone.
	tiddlers.unshift(new $tw.Tiddler(entry));
	return { tiddlers, deletions: [...deletions, ...crowdedOut(wiki, entry)], seen, history: entry.title };
}

export interface Undo extends Batch {
	readonly restored: number;
	readonly removed: number;
	readonly kept: readonly string[];
}

export function* prepareUndo(wiki: TW.Wiki, history: string, host: Host): Work<Undo> {
	const entry = wiki.getTiddler(history);
	if (!entry?.fields.text) throw new Refusal("Error/NothingToUndo");
	const real: Host = { ...host, tiddler: (title) => (wiki.tiddlerExists(title) ? host.tiddler(title) : undefined) };
	const undoing = yield* planUndo(parseJournal(entry.fields.text), real);
	const set = entry.getFieldString("set");
	const leaving = new Set(undoing.changes.filter(({ after }) => after?.[SET_FIELD] !== set).map(({ title }) => title));
	// While the set has tiddlers, its record is still needed to recognise them.
	const setLivesOn = host.membersOf(set).some((title) => !leaving.has(title));
	const changes = undoing.changes.filter(({ title, after }) => after || !setLivesOn || !isSetRecord(title));
	const tiddlers = changes.flatMap(({ after }) => (after ? new $tw.Tiddler(after) : []));
	const deletions = changes.flatMap(({ title, after }) => (after ? [] : title));

	return {
		tiddlers,
		deletions: [...deletions, history],
		seen: seenIn(wiki, changes),
		restored: tiddlers.filter(({ fields }) => isContent(fields.title)).length,
		removed: deletions.filter(isContent).length,
		kept: undoing.kept.filter(isContent),
	};
}

/** Makes all of the changes, or none if the wiki has changed under them. Gives the titles in the order to save them. */
export function write(wiki: TW.Wiki, { tiddlers, deletions, seen }: Batch): string[] {
	for (const [title, then] of seen) {
		const now = wiki.getTiddler(title);
		if (now !== then && !isSameTiddler(now && fieldsOf(now), then && fieldsOf(then)))
			throw new Refusal("Error/Stale", { title });
	}
	// The wiki keeps a sorted list of titles. Adding to its end and taking from its start moves the least of it.
	const { compare } = new Intl.Collator();
	for (const title of [...deletions].sort(compare)) wiki.deleteTiddler(title);
	const titles = tiddlers.map(({ fields }) => fields.title);
	const order = [...titles.keys()].sort((a, b) => compare(titles[a] as string, titles[b] as string));
	for (const at of order) wiki.addTiddler(tiddlers[at] as TW.Tiddler);
	return titles.concat(deletions);
}
