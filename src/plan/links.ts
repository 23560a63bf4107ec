import { cached } from "../base/collections";
import type { Fields } from "../base/host";
import type { MappedColumn } from "../recipe/columns";
import type { Cell } from "../recipe/pipeline";
import type { Context } from "./context";
import type { Entry } from "./entry";

/** Turns ids into the titles of the records that they refer to. */
export class Links {
	private readonly indexes = new Map<MappedColumn, Map<string, string>>();

	constructor(
		private readonly entries: readonly Entry[],
		private readonly context: Context,
	) {}

	/** An id that is not found stays as it is, and is reported. */
	follow(cell: Cell, column: MappedColumn, entry: Entry): Cell {
		const titles = cached(this.indexes, column, () => this.index(column, entry));
		const titleOf = (id: string) => {
			const title = titles.get(id.trim());
			if (title === undefined) this.context.report.add("Warning/Unmatched", column, id, { name: column.name });
			return title ?? id;
		};
		return typeof cell === "string" ? titleOf(cell) : cell.map(titleOf);
	}

	private index({ recipe }: MappedColumn, { level }: Entry): Map<string, string> {
		const { host, mapping } = this.context;
		const { field = "", set = "" } = recipe.link ?? {};
		const titles = new Map<string, string>();
		const add = (id: string | undefined, title: string) => id?.trim() && cached(titles, id.trim(), () => title);
		const isThisSet = set === "" || set === mapping.set;
		// The record's own kind first; and for a nested record, then those at the top.
		for (const searched of isThisSet ? new Set([level, mapping.level]) : []) {
			const formula = searched.scope.compile({ template: `$(${field})$` });
			for (const entry of this.entries) {
				const willExist = entry.before || (entry.isCandidate && !entry.skip);
				if (entry.level === searched && !entry.isImage && willExist)
					add(formula.valueFor(entry), entry.title || entry.before?.title || "");
			}
		}
		for (const title of set || mapping.set ? host.membersOf(set || mapping.set) : [])
			add((host.tiddler(title) as Fields)[field], title);
		return titles;
	}
}
