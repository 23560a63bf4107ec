import { Refusal } from "../../base/message";
import { headOf, type Input, type Reader } from "../reader";

// The formats that the more-formats plugin reads. They are recognised here, so that a wiki without that plugin
// can name it instead of misreading the file.

export type Recogniser = Omit<Reader, "read">;

export const FRONT_MATTER = /^---[ \t]*\r?\n([\s\S]*?\n)?(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/;

export const XLSX: Recogniser = {
	name: "xlsx",
	zipped: true,
	recognise({ bytes = new Uint8Array() }) {
		// The archive's table of contents is at its end.
		return new TextDecoder().decode(bytes.subarray(-1_000_000)).includes("xl/workbook.xml") ? 1 : 0;
	},
};

export const XML: Recogniser = {
	name: "xml",
	recognise: (input) =>
		/^\s*<(\?xml|!--|!DOCTYPE|[\p{L}_][^\s<>,;]*(\s[^<>]*)?>\s*(<|$))/u.test(headOf(input)) ? 0.9 : 0,
};

export const YAML: Recogniser = {
	name: "yaml",
	recognise(input) {
		if (["yaml", "yml"].includes(input.extension)) return 0.92;
		const lines = headOf(input)
			.split(/\r\n?|\n/, 50)
			.filter((line) => !/^\s*(#|---|%YAML|$)/.test(line));
		const isEntry = (line: string) => /^(- |-$|[^\s:,;|][^:,;|\t]*:( |$))/.test(line);
		const fits =
			lines.length > 1 && isEntry(lines[0] as string) && lines.every((line) => isEntry(line) || line[0] === " ");
		return fits ? 0.45 : 0;
	},
};

export const MARKDOWN: Recogniser = {
	name: "markdown",
	recognise(input) {
		const isNamedSo = ["md", "markdown"].includes(input.extension);
		if (hasFrontMatter(input)) return isNamedSo || !looksLikeYamlStream(input) ? 0.85 : 0;
		return isNamedSo ? 0.3 : 0;
	},
};

const hasFrontMatter = (input: Input): boolean => FRONT_MATTER.test(headOf(input));
const looksLikeYamlStream = (input: Input): boolean => /^[\w-]+:\s/.test(headOf(input).replace(FRONT_MATTER, ""));

export const optionalFormats: readonly Reader[] = [XLSX, XML, YAML, MARKDOWN].map((format) => ({
	...format,
	read() {
		throw new Refusal("Error/NeedsMoreFormats", { format: { key: `Format/${format.name}`, details: {} } });
	},
}));
