import { type Message, noting } from "../base/message";
import type { Condition, LevelRecipe } from "./recipe";
import type { Formula, Row, Scope } from "./scope";

export interface Keep extends Pick<Formula, "expression" | "problem" | "advice"> {
	keeps(row: Row): boolean;
}

/** Numbers by size. A date stamp is compared with as much of one as was typed: 2025-03 is any day of that March. */
function compare(value: string, limit: string): number {
	if (/^\d{17}$/.test(value) && /^\d{4}(-?\d\d){0,2}$/.test(limit)) {
		const digits = limit.replaceAll("-", "");
		return Number(value.slice(0, digits.length)) - Number(digits);
	}
	if (Number.isNaN(Number(limit))) return value.localeCompare(limit, "en", { numeric: true });
	return Number(value) - Number(limit);
}

const HOLDS: Readonly<Record<Condition["test"], (value: string, wanted: string) => boolean>> = {
	is: (value, wanted) => value === wanted,
	"is-not": (value, wanted) => value !== wanted,
	contains: (value, wanted) => value.includes(wanted),
	lacks: (value, wanted) => !value.includes(wanted),
	"starts-with": (value, wanted) => value.startsWith(wanted),
	filled: (value) => value !== "",
	empty: (value) => value === "",
	above: (value, wanted) => value !== "" && compare(value, wanted) > 0,
	below: (value, wanted) => value !== "" && compare(value, wanted) < 0,
};

/** Which rows to keep: those for which a filter gives anything, or which pass a test that ignores letter case. */
export function compileKeep(keep: LevelRecipe["keep"], scope: Scope): Keep {
	if (typeof keep === "string" && keep.trim() !== "") {
		const formula = scope.compile({ filter: keep });
		return { ...formula, keeps: (row) => !!formula.problem || formula.valueFor(row) !== "" };
	}
	if (typeof keep !== "object") return { advice: [], keeps: () => true };
	const problems: Message[] = [];
	const pipeline = noting(problems, () => scope.column(keep.column).pipeline);
	const wanted = (keep.value ?? "").trim().toLowerCase();
	return {
		problem: problems[0],
		advice: [],
		keeps: ({ row }) => !pipeline || HOLDS[keep.test](pipeline.text(row).trim().toLowerCase(), wanted),
	};
}
