import type { Host } from "../base/host";
import { type Message, message, noting } from "../base/message";
import type { Work } from "../base/work";
import type { Source } from "../shape/source";
import type { Table } from "../shape/table";
import { clockOf } from "./dates/zone";
import { areTiddlers } from "./guess/verdict";
import { withHabits } from "./habits";
import { allLevels, type Level, resolveLevel } from "./level";
import type { Recipe } from "./recipe";
import { defaultSetName, readSet } from "./sets";

/** A recipe applied to a source: all that is needed to make any of its tiddlers. */
export interface Mapping {
	readonly recipe: Recipe;
	readonly source: Source;
	/** True where the records pass through untouched. The level then only serves to tell repeated titles apart. */
	readonly areTiddlers: boolean;
	/** Empty for tiddlers, and where the user wants no set. */
	readonly set: string;
	readonly defaultSet: string;
	readonly level: Level;
	readonly notices: readonly Message[];
}

export function* resolve(source: Source, table: Table, recipe: Recipe, host: Host): Work<Mapping> {
	const passes = yield* areTiddlers(source, recipe);
	const defaultSet = defaultSetName(
		source.files.map(({ name }) => name),
		table,
		host,
	);
	const set = passes ? "" : (recipe.set ?? defaultSet).trim();
	const habits = set ? readSet(set, host)?.habits : undefined;
	const level = yield* resolveLevel(table, passes ? { key: [] } : habits ? withHabits(recipe, habits, table) : recipe, {
		host,
		timezone: recipe.timezone,
		// The name may come from a file, so it must not be able to act as a template or start a system title.
		prefix: `${(set || defaultSet).replace(/\$(?=[({:])/g, "")} `,
		keyName: source.keyName,
		bodyType: source.files[0]?.bodyType,
	});
	const problems = passes ? [] : [...level.problems];
	noting(problems, () => recipe.timezone && clockOf(recipe.timezone));
	const notices = passes ? [] : allLevels(level).flatMap(noticesOf);
	return { recipe, source, areTiddlers: passes, set, defaultSet, level: { ...level, problems }, notices };
}

function noticesOf(level: Level): Message[] {
	const { columns, title, keep, body, image, computed, added, missing, table } = level;
	const list = (key: string, pointers: readonly string[]) =>
		pointers.length > 0 && table.records.length > 0
			? [message(key, { count: pointers.length, columns: pointers.map((pointer) => pointer.slice(1)) })]
			: [];
	return [
		...list("Notice/NewColumns", added),
		...list("Warning/MissingColumns", missing),
		...columns.flatMap(({ isWritten, notices }) => (isWritten ? notices : [])),
		...[title.formula, keep, body, image, ...computed.values()].flatMap((formula) => formula?.advice ?? []),
	];
}
