import { copyOf, type Fields, type Host } from "../base/host";
import { checkVersion, Refusal } from "../base/message";
import { each, type Work } from "../base/work";
import { fingerprintOf, SERVER_FIELDS } from "./compare";
import type { Change } from "./plan";

const VERSION = 1;

/** What it takes to undo an import. It holds no copy of what the import wrote, only of what that replaced. */
export interface Journal {
	readonly version: number;
	/** A title, the fingerprint of what was written, and (if it replaced a tiddler) the old values; null for "none". */
	readonly written: [title: string, fingerprint: string, old?: Record<string, string | null>][];
	readonly deleted: Fields[];
}

export function* journalOf(changes: readonly Change[]): Work<Journal> {
	const journal: Journal = { version: VERSION, written: [], deleted: [] };
	yield* each(changes, ({ title, before, after }) => {
		if (!after) journal.deleted.push(before as Fields);
		else if (!before) journal.written.push([title, fingerprintOf(after)]);
		else {
			const names = Object.keys(copyOf(before, after)).filter(
				(name) => before[name] !== after[name] && !SERVER_FIELDS.has(name),
			);
			journal.written.push([
				title,
				fingerprintOf(after),
				Object.fromEntries(names.map((name) => [name, before[name] ?? null])),
			]);
		}
	});
	return journal;
}

export function parseJournal(text: string): Journal {
	let journal: Partial<Journal> | null = null;
	try {
		journal = JSON.parse(text);
	} catch {
		// Told below, as for any other text that is no journal.
	}
	checkVersion(journal?.version, VERSION);
	if (!Array.isArray(journal?.written) || !Array.isArray(journal.deleted)) throw new Refusal("Error/HistoryDamaged");
	return journal as Journal;
}

export interface Undoing {
	readonly changes: Change[];
	/** The tiddlers that the user has edited, renamed or deleted since. They stay as they are. */
	readonly kept: string[];
}

export function* planUndo({ written, deleted }: Journal, host: Host): Work<Undoing> {
	const undoing: Undoing = { changes: [], kept: [] };
	yield* each(written, ([title, fingerprint, old]) => {
		const before = host.tiddler(title);
		if (!before || fingerprintOf(before) !== fingerprint) return void undoing.kept.push(title);
		const after = old && copyOf(before);
		for (const [name, value] of Object.entries(old ?? {})) {
			if (value === null) delete after?.[name];
			else if (after) after[name] = value;
		}
		undoing.changes.push({ title, before, after });
	});
	for (const after of deleted) {
		const title = after.title as string;
		if (host.tiddler(title)) undoing.kept.push(title);
		else undoing.changes.push({ title, after });
	}
	return undoing;
}
