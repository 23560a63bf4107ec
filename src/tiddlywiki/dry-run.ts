import type { Fields, Host } from "../base/host";
import { type Message, message } from "../base/message";
import { stretch, type Work } from "../base/work";
import type { Choices } from "../plan/entry";
import { makePlan, type Plan, refuseProblems } from "../plan/plan";
import { writeCompound } from "../read/compound";
import type { Mapping } from "../recipe/mapping";
import { stampsOf } from "./host";

/** From here on, TiddlyWiki's own lists and searches lag, and a single file takes long to save and open. */
const MANY_TIDDLERS = 20_000;
const MANY_BYTES = 30_000_000;

export interface Rehearsal {
	readonly plan: Plan;
	/** The compound tiddler, without a title. */
	readonly compound: Fields;
	readonly notices: readonly Message[];
}

/** Plans the import and writes down every tiddler that it would write. The wiki is not touched. */
export function* rehearse(wiki: TW.Wiki, mapping: Mapping, host: Host, choices: Choices): Work<Rehearsal> {
	refuseProblems(mapping);
	const plan = yield* stretch(0, 0.8, makePlan(mapping, host, { choices, stamps: stampsOf(wiki) }));
	const compound = yield* stretch(0.8, 1, writeCompound(plan.changes.flatMap(({ after }) => (after ? [after] : []))));
	return { plan, compound, notices: [...sizeWarning(wiki, plan), ...plan.notices] };
}

function sizeWarning(wiki: TW.Wiki, { entries, totals }: Plan): Message[] {
	if (totals.created === 0) return [];
	let [count, bytes] = [totals.created, 0];
	const measure = (fields: Readonly<Record<string, unknown>> = {}) => {
		for (const name in fields) {
			const value = fields[name];
			// As JSON, each field has four quotes, a colon and a comma.
			bytes += name.length + (typeof value === "string" ? value.length : 17) + 6;
		}
	};
	for (const { verdict, after } of entries) if (verdict === "created") measure(after);
	const isSlight = totals.created < MANY_TIDDLERS / 20 && bytes < MANY_BYTES / 20;
	if (isSlight) return [];
	wiki.each((tiddler, title) => {
		if (title.startsWith("$:/temp/")) return;
		count++;
		measure(tiddler?.fields);
	});
	return count > MANY_TIDDLERS || bytes > MANY_BYTES
		? [message("Warning/LargeWiki", { count, size: Math.ceil(bytes / 1e6) })]
		: [];
}
