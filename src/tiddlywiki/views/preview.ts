import { count } from "../../base/collections";
import { DEFAULT_GONE_TAG } from "../../plan/gone";
import type { Plan } from "../../plan/plan";
import { EXISTING, GONE } from "../../recipe/recipe";
import { describeSkips, describeSum } from "../totals";
import { setChoice } from "./additions";
import { select, textBox } from "./controls";
import { listedRows, rowView } from "./preview-rows";
import type { Screen } from "./screen";
import { nameForRecipe } from "./summary";

const ROWS_A_PAGE = 15;

export function preview(screen: Screen) {
	const { job } = screen;
	if (!job.dryRun) return undefined;
	const { plan, id, notices } = job.dryRun;
	const { totals, mapping } = plan;
	const { shown, pager } = screen.page(listedRows(job), ROWS_A_PAGE);
	const taken = count(plan.entries, ({ rival }) => rival);
	const figures = {
		"": totals.read + totals.gone,
		created: totals.created,
		updated: totals.updated - totals.conflicts,
		conflict: totals.conflicts,
		unchanged: totals.unchanged,
		skipped: totals.skipped,
		gone: totals.gone,
		taken,
	};
	const writes = totals.created + totals.updated;
	const said = screen.notices(notices);
	const recipeName = nameForRecipe(job, mapping);
	return {
		...{ id, totals, pager, recipeName },
		title: job.dryRunTitle,
		name: screen.say("DryRun/Name", { set: mapping.set || mapping.defaultSet }),
		sum: [...describeSum(totals), ...describeSkips(plan)].map((line) => ({ text: screen.say(line) })),
		warnings: said.filter(({ isWarning }) => isWarning),
		notices: said.filter(({ isWarning }) => !isWarning),
		noticesLabel: screen.say("Preview/Notices", { count: count(said, ({ isWarning }) => !isWarning) }),
		kinds: Object.entries(figures)
			.filter(([kind, figure]) => figure > 0 || kind === "" || kind === screen.state("show"))
			.map(([kind, figure]) => ({
				kind,
				label: screen.say(`Show/${kind || "all"}`, { count: figure }),
				isCurrent: kind === screen.state("show"),
			})),
		policies: policies(screen, plan, taken),
		set: !mapping.areTiddlers && setChoice(screen, mapping),
		rows: shown.map((row) => rowView(screen, row)),
		hasChanges: plan.changes.length > 0,
		button: screen.say(
			writes === 0 ? "Preview/Apply" : totals.deleted > 0 ? "Preview/ImportAndDelete" : "Preview/Import",
			{ deleted: totals.deleted, count: writes || plan.changes.length },
		),
		rememberLabel: screen.say(job.recipeName === recipeName ? "Preview/RememberAgain" : "Preview/Remember", {
			name: recipeName,
		}),
	};
}

/** Only the questions that this import raises. */
function policies(screen: Screen, { entries, totals, mapping }: Plan, taken: number) {
	const { recipe } = mapping;
	const existing = EXISTING.map((value) => [value, screen.say(`Existing/${value}`)] as const);
	const hasChanged = entries.some(({ isOwn, wouldBe }) => isOwn && wouldBe !== "unchanged");
	return [
		(taken > 0 || recipe.taken) &&
			select(
				screen.say("Policy/Taken", { count: taken }),
				["taken"],
				recipe.taken ?? recipe.existing ?? "keep-both",
				existing,
			),
		(hasChanged || recipe.reimport) &&
			select(screen.say("Policy/Reimport"), ["reimport"], recipe.reimport ?? recipe.existing ?? "merge", existing),
		totals.conflicts > 0 &&
			select(
				screen.say("Policy/Conflicts"),
				["conflicts"],
				recipe.conflicts ?? "wiki",
				["wiki", "source"].map((side) => [side, screen.say(`Conflict/${side}`)]),
			),
		totals.gone > 0 &&
			select(
				screen.say("Policy/Gone", { count: totals.gone }),
				["gone"],
				recipe.gone ?? "leave",
				GONE.map((action) => [action, screen.say(`Policy/Gone/${action}`)]),
			),
		totals.gone > 0 &&
			recipe.gone === "tag" &&
			textBox(screen.say("Policy/GoneTag"), ["goneTag"], recipe.goneTag, { placeholder: DEFAULT_GONE_TAG }),
	].filter(Boolean);
}
