import { Refusal } from "../base/message";
import { isSameTiddler } from "../plan/compare";
import type { Change } from "../plan/plan";
import { plainFields } from "./host";

/** Changes that are ready to go into the wiki. Getting them ready takes time and can be cancelled; `write` cannot. */
export interface Batch {
	readonly tiddlers: readonly TW.Tiddler[];
	readonly deletions: readonly string[];
	/** What each title held when the batch was made. */
	readonly seen: ReadonlyMap<string, TW.Tiddler | undefined>;
}

export function seenIn(wiki: TW.Wiki, changes: readonly Change[]): Batch["seen"] {
	const seen = new Map<string, TW.Tiddler | undefined>();
	for (const { title } of changes) seen.set(title, wiki.getTiddler(title));
	return seen;
}

/** Makes all of the changes, or none if the wiki has changed under them. Gives the titles in the order to save them. */
export function write(wiki: TW.Wiki, { tiddlers, deletions, seen }: Batch): string[] {
	seen.forEach((then, title) => {
		const now = wiki.getTiddler(title);
		if (now !== then && !isSameTiddler(now && plainFields(now), then && plainFields(then)))
			throw new Refusal("Error/Stale", { title });
	});
	// The wiki keeps a sorted list of titles. Adding to its end and taking from its start moves the least of it.
	for (const title of [...deletions].sort((a, b) => a.localeCompare(b))) wiki.deleteTiddler(title);
	const titles = tiddlers.map(({ fields }) => fields.title);
	const order = titles.map((_, at) => at).sort((a, b) => (titles[a] as string).localeCompare(titles[b] as string));
	for (const at of order) wiki.addTiddler(tiddlers[at] as TW.Tiddler);
	return titles.concat(deletions);
}
