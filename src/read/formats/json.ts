import { unpack } from "../containers";
import { readJson } from "../json-text";
import { headOf, type Reader } from "../reader";

const LEADING_COMMENTS = /^(?:\s|\/\/[^\r\n]*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*/;
const SURELY_JSON = /^(?:\[\s*)*\{\s*["“„'}/]|^\[\s*[[\]]|^\[\s*$/;
const MAYBE_JSON = /^\{|^\[\s*(?:[{"“„'/]|(?:-?[\d.e+]+|true|false|null)\s*[,\]])/;

export const json: Reader = {
	name: "json",

	recognise(input) {
		const start = headOf(input).replace(LEADING_COMMENTS, "");
		if (SURELY_JSON.test(start)) return 0.9;
		if (["csv", "tsv"].includes(input.extension)) return 0;
		if (MAYBE_JSON.test(start)) return 0.7;
		return /json/.test(input.extension) && start.startsWith("[") ? 0.7 : 0;
	},

	*read({ text }, _options, host) {
		return yield* unpack(yield* readJson(text), host);
	},
};
