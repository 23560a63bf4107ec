import type { Saving } from "../saving/saving";
import { describeSum } from "../totals";
import type { Screen } from "./screen";

const TITLES_A_PAGE = 20;

export function result(screen: Screen) {
	const { outcome, recipeName } = screen.job;
	if (!outcome) return undefined;
	const { saving } = outcome;
	const { isDone: isSaved, counts } = saving;
	const common = {
		kind: outcome.kind,
		isSaved,
		counts,
		saving: savingWords(screen, saving),
		problem: saving.problem && screen.say(saving.problem),
	};
	if (outcome.kind === "undone") {
		const { removed, restored, kept } = outcome;
		const { shown, pager } = screen.page(kept, TITLES_A_PAGE);
		return {
			...{ ...common, pager, titles: shown },
			headline: screen.say(isSaved ? "Undo/Done" : "Undo/Saving"),
			sum: [{ text: screen.say("Undo/Sum", { removed, restored }) }],
			titlesLabel: screen.say("Undo/Kept", { count: kept.length }),
		};
	}
	const { totals, titles, history } = outcome;
	const { shown, pager } = screen.page(titles, TITLES_A_PAGE);
	const written = totals.created + totals.updated;
	return {
		...{ ...common, totals, pager, history, titles: shown },
		headline: screen.say(!isSaved ? "Result/Saving" : written > 0 ? "Result/Done" : "Result/NothingNew", {
			count: written,
		}),
		sum: describeSum(totals).map((line) => ({ text: screen.say(line) })),
		titlesLabel: screen.say("Result/Titles"),
		recipe: recipeName && screen.say("Result/Recipe", { name: recipeName }),
	};
}

function savingWords(screen: Screen, { isSynced, isDone, counts }: Saving): string {
	if (!isSynced) return screen.say("Saving/SingleFile");
	return counts.total === 0 ? "" : screen.say(isDone ? "Saving/Done" : "Saving/Progress", counts);
}
