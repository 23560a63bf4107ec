import { copyOf, type Fields } from "../base/host";
import type { Recipe } from "../recipe/recipe";
import { BASELINE_FIELD } from "../recipe/reserved";
import { baselineText, itemMark, Memory, marksOf, titleMark } from "./baseline";
import { BOOKKEEPING, STAMP_FIELDS } from "./compare";
import type { Context } from "./context";
import type { Member } from "./identity";

export const DEFAULT_GONE_TAG = "Gone from source";

/** A tiddler of the set whose record is not in this export. */
export interface Gone {
	readonly id: string;
	readonly title: string;
	readonly before: Fields;
	readonly action: NonNullable<Recipe["gone"]>;
	/** The tiddler with its tag, where that is the action. */
	readonly after?: Fields;
	readonly isEdited: boolean;
}

export function decideGone({ fields: before, baseline }: Member, { mapping, choices, host, stamps }: Context): Gone {
	const title = before.title as string;
	const id = `gone ${title}`;
	const wish = mapping.recipe.gone ?? "leave";
	const tag = mapping.recipe.goneTag?.trim() || DEFAULT_GONE_TAG;
	const memory = new Memory(baseline.marks);
	const tags = host.parseList(before.tags ?? "");
	const isAsImported = (name: string) =>
		name === "title"
			? baseline.title === titleMark(title)
			: name === "tags"
				? tags.every((one) => memory.hadItem(name, one))
				: memory.had(name, before[name]);
	const isEdited =
		!memory.isCoveredBy(new Memory(marksOf(before, host))) ||
		!Object.keys(before).every((name) => BOOKKEEPING.has(name) || STAMP_FIELDS.has(name) || isAsImported(name));
	// The user's own work is deleted only at the user's own tick.
	const isTicked = choices.get(id)?.ticked ?? !(wish === "delete" && isEdited);
	const isMoot =
		before._is_skinny !== undefined || (wish === "tag" && (tags.includes(tag) || memory.hadItem("tags", tag)));
	const action = isTicked && !isMoot ? wish : "leave";
	if (action !== "tag") return { id, title, before, action, isEdited };
	// With the tag in the baseline, it comes off again when the record is back.
	const marks = baseline.marks + itemMark("tags", tag);
	const after = copyOf(before, stamps.modified, {
		tags: host.stringifyList([...tags, tag]),
		[BASELINE_FIELD]: baselineText({ ...baseline, marks }),
	});
	return { id, title, before, action, after, isEdited };
}
