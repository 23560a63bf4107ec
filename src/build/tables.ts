import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";

const TABLE = /\[\s*(?:0x[\da-f]+,\s*){32,}\]/g;
const UNPACK =
	"function unpack(steps) { let sum = 0; return steps.split(' ').map((step) => sum += parseInt(step, 36)); }";

/** Writes each long table of numbers as the steps from one to the next, in base 36. */
function packTables(code: string): string {
	const pack = (table: string) => {
		const numbers = (table.match(/\w+/g) ?? []).map(Number);
		return `unpack("${numbers.map((number, at) => (number - (numbers[at - 1] ?? 0)).toString(36)).join(" ")}")`;
	};
	return `${code.replace(TABLE, pack)}\n${UNPACK}`;
}

/** chardet's letter statistics would take up nearly a tenth of the plugin. */
export const smallerChardet: Plugin = {
	name: "smaller-chardet",
	setup: (build) =>
		build.onLoad({ filter: /chardet[\\/].*[\\/][ms]bcs\.js$/ }, ({ path }) => ({
			contents: packTables(readFileSync(path, "utf8")),
		})),
};
