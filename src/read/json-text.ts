import { type Message, message } from "../base/message";
import { locate } from "../base/text";
import type { Work } from "../base/work";
import { parseJson } from "../json/parse";
import type { Value } from "../json/value";
import type { Reading } from "./reader";

/** Reads JSON wherever it was found: in a file, in a tiddler or in the cells of a table. */
export function* readJson(text: string): Work<Reading> {
	const { documents, mends, unfinished } = yield* parseJson(text);
	const notices: Message[] = [...mends].map(([mend, offset]) => message(`Notice/Mended/${mend}`, locate(text, offset)));
	const tree = documents.length === 1 ? (documents[0] as Value) : documents;
	if (!unfinished) return { tree, notices };
	return { tree, notices, cutOff: { line: locate(text, text.trimEnd().length).line, unfinished } };
}
