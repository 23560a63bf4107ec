import fc from "fast-check";

/** Checks a property from a fixed seed. Set RUNS to try harder than the test suite does. */
export function holds(property, runs = 100) {
	return fc.assert(property, { seed: 20_261_220, numRuns: Number(process.env.RUNS) || runs });
}

/** Text that is made of `pieces`, which finds more than random characters do. */
export const textOf = (pieces, maxLength = 8) =>
	fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));

/** Text with everything in it that a tiddler file, a title list or wikitext could trip over. */
export const awkwardText = textOf([
	"a",
	"B",
	"7",
	" ",
	"\n",
	"\r\n",
	"\n\n",
	"\n+\n",
	"+",
	":",
	"#",
	"title: x",
	"[[",
	"]]",
	"{{",
	"|",
	"$:/",
	"é",
	"長",
	"\t",
	'"',
	"\\",
	"\u2028",
	"😀",
]);

/** JSON text with numbers that JavaScript would respell, and keys that it would reorder or trip over. */
export const jsonText = fc.letrec((tie) => ({
	value: fc.oneof({ depthSize: "small" }, tie("scalar"), tie("list"), tie("object")),
	scalar: fc.oneof(
		fc.constantFrom("1.10", "-0", "9007199254740993", "1e3", "0.0", "5", "true", "false", "null"),
		awkwardText.map((text) => JSON.stringify(text)),
	),
	list: fc.array(tie("value"), { maxLength: 4 }).map((items) => `[${items.join(",")}]`),
	object: fc
		.uniqueArray(
			fc.tuple(
				fc.constantFrom("a", "b", "10", "2", "0", "1", "", "a/b", "~", "-", "__proto__", "constructor"),
				tie("value"),
			),
			{ maxLength: 4, selector: ([key]) => key },
		)
		.map((members) => `{${members.map(([key, value]) => `${JSON.stringify(key)}:${value}`).join(",")}}`),
})).value;
