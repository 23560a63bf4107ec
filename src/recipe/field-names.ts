import { memoized } from "../base/collections";
import { type Message, message } from "../base/message";
import { dashed, freeName } from "../base/text";
import type { Column } from "../shape/table";
import { plainText } from "./cells";
import { columnRecipe, type LevelRecipe } from "./recipe";
import { DATE_FIELDS, isHarmless, isReserved, sourceField } from "./reserved";

export interface Naming {
	/** What the column is called before any rule or choice applies. */
	readonly name: string;
	readonly field: string;
	/** Why the field is not simply the name. */
	readonly reason?: Message;
}

const SPECIAL = ["title", "text", "tags", ...DATE_FIELDS];

export function nameOf({ path, heading }: Column, style: LevelRecipe["names"]): string {
	const keys = style === "dashed" ? path.map((key) => dashed(key.replace(/(\p{Ll})(\p{Lu})/gu, "$1-$2"))) : path;
	const name = style === "original" && heading ? heading : keys.join(".");
	return name.replace(/\s+/g, " ").trim() || "unnamed";
}

const harmlessAs = (field: string) =>
	memoized((cells: Column["cells"]) => cells.every((cell) => isHarmless(field, plainText(cell))));
const HARMLESS = new Map(["icon", "color"].map((field) => [field, harmlessAs(field)]));

/** Gives each column a field of its own. Only `tags` can be shared. */
export function nameFields(
	columns: readonly Column[],
	recipe: LevelRecipe,
	holdsDates: (column: Column) => boolean,
): Map<Column, Naming> {
	const wish = (column: Column): Naming => {
		const name = nameOf(column, recipe.names);
		const lower = name.toLowerCase();
		const aside = (key: string) => ({
			name,
			field: sourceField(name),
			reason: message(key, { name, field: sourceField(name) }),
		});
		const chosen = recipe.body?.column === column.pointer ? "text" : columnRecipe(recipe, column.pointer).field?.trim();
		if (chosen) return { name, field: chosen };
		if (isReserved(name) || HARMLESS.get(name)?.(column.cells) === false) return aside("Notice/Reserved");
		if (DATE_FIELDS.includes(lower) && !holdsDates(column)) return aside("Notice/NotDates");
		if (lower === "text" && (recipe.body || recipe.computed?.text)) return aside("Notice/OtherBody");
		return { name, field: SPECIAL.includes(lower) ? lower : name };
	};
	const rank = (column: Column): number => {
		const { field, exclude } = columnRecipe(recipe, column.pointer);
		if (recipe.body?.column === column.pointer) return 0;
		return exclude ? 4 : field?.trim() ? 1 : column.isWrapped ? 2 : 3;
	};
	const wishes = new Map(columns.map((column) => [column, wish(column)]));
	const wished = new Set([...wishes.values()].map(({ field }) => field));
	const taken = new Set<string>();
	for (const column of [...columns].sort((a, b) => rank(a) - rank(b))) {
		const { name, field } = wishes.get(column) as Naming;
		if (taken.has(field) && field !== "tags") {
			const free = freeName(field, (candidate) => taken.has(candidate) || wished.has(candidate));
			wishes.set(column, { name, field: free, reason: message("Notice/NameClash", { name: field, field: free }) });
			taken.add(free);
		} else taken.add(field);
	}
	return wishes;
}
