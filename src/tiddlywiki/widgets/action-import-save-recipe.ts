import { Refusal } from "../../base/message";
import { freeName } from "../../base/text";
import { openFile } from "../../read/read-file";
import { pin } from "../../recipe/pin";
import type { Recipe } from "../../recipe/recipe";
import { parseRecipe } from "../../recipe/validate";
import type { Job } from "../job";
import { RECIPE_PREFIX, readRecipe, recipeNames, recipeTiddler } from "../recipes";
import { filesOf, fromFiles } from "../sources";
import { ImportAction } from "./action";

/**
 * Saves the job's recipe as `$name`. Given `$from`, it copies that saved recipe instead, or with `$move` renames it;
 * and set off by files, it saves the recipes in them. Only the job's own recipe ever replaces another.
 */
export class ActionImportSaveRecipe extends ImportAction {
	protected act(job: Job, event: unknown): void {
		const { wiki } = this;
		const { $name = "", $from, $move } = this.attributes;
		const files = filesOf(event);
		const save = (name: string, recipe: Recipe) => wiki.addTiddler(recipeTiddler(name, recipe));
		const free = (name: string) => freeName(name.trim(), (taken) => recipeNames(wiki).includes(taken));
		job.afterwards(async () => {
			for (const file of await fromFiles(files))
				save(free(file.name.replace(/(\.recipe)?\.json$/i, "")), parseRecipe(openFile(file).text));
			if ($from !== undefined && !($move === "yes" && $name.trim() === $from)) {
				save(free($name), readRecipe(wiki, $from));
				if ($move === "yes") wiki.deleteTiddler(RECIPE_PREFIX + $from);
			} else if ($from === undefined && files.length === 0) {
				if (!job.mapping) throw new Refusal("Error/NothingLoaded");
				save($name, pin(job.mapping));
				job.recipeName = $name.trim();
			}
			if (job.mapping || !job.stages) job.refusal = undefined;
		});
	}
}
