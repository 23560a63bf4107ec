import type { Fields } from "../base/host";
import { noting, Refusal } from "../base/message";
import { cleanTitle } from "../plan/clean-title";
import type { SavedRecipe } from "../recipe/match";
import { RECIPE_VERSION, type Recipe } from "../recipe/recipe";
import { BOOKS } from "../recipe/reserved";
import { parseRecipe } from "../recipe/validate";
import { titlesUnder } from "./host";

export const RECIPE_PREFIX = `${BOOKS}recipes/`;

export function recipeTiddler(name: string, recipe: Recipe): Fields {
	const title = cleanTitle(RECIPE_PREFIX + name.trim(), [RECIPE_PREFIX]);
	if (title === RECIPE_PREFIX) throw new Refusal("Error/RecipeName");
	return { title, type: "application/json", text: JSON.stringify({ version: RECIPE_VERSION, ...recipe }, null, 2) };
}

export function readRecipe(wiki: TW.Wiki, name: string): Recipe {
	const text = wiki.getTiddlerText(RECIPE_PREFIX + name);
	if (!text) throw new Refusal("Error/NoSuchRecipe", { name });
	return parseRecipe(text);
}

export function recipeNames(wiki: TW.Wiki): string[] {
	return titlesUnder(wiki, RECIPE_PREFIX).map((title) => title.slice(RECIPE_PREFIX.length));
}

/** Those that can be read. The list of recipes says what is wrong with the others. */
export function savedRecipes(wiki: TW.Wiki): SavedRecipe[] {
	return recipeNames(wiki).flatMap((name) => noting([], () => ({ name, recipe: readRecipe(wiki, name) })) ?? []);
}
