import { Composer, CST, Lexer, type ParsedNode, Parser, type YAMLMap, type YAMLSeq } from "yaml";
import { checkDepth } from "../base/limits";
import { Refusal } from "../base/message";
import { locate } from "../base/text";
import type { Work } from "../base/work";

const LEXEMES_AT_ONCE = 2000;
const ITEMS_AT_ONCE = 100;
/** Records lie near the top. Below this, a long list is composed whole. */
const DEEPEST_CUT = 8;

const OPTIONS = { schema: "failsafe", uniqueKeys: false, keepSourceTokens: true } as const;

type Block = CST.BlockMap | CST.BlockSequence;

/**
 * The library's three stages, run so that they can pause. It composes a document in one go, so long lists and maps are
 * cut short before that, and the rest of each is composed a batch at a time when its items are asked for.
 */
export class YamlStream {
	private readonly wholeItems = new Map<CST.Token | undefined, Block["items"]>();
	private mistake?: { offset: number; cause: string };

	constructor(private readonly text: string) {}

	/** Notes a mistake. One in a later batch can set off others around it, so the first in the text is told, at the end. */
	note(offset: number, cause: string): void {
		if (!this.mistake || offset < this.mistake.offset) this.mistake = { offset, cause };
	}

	*tokens(): Work<CST.Token[]> {
		const parser = new Parser();
		const tokens: CST.Token[] = [];
		let count = 0;
		for (const lexeme of new Lexer().lex(this.text)) {
			for (const token of parser.next(lexeme)) tokens.push(token);
			if (++count % LEXEMES_AT_ONCE === 0) yield parser.offset / this.text.length;
		}
		return tokens.concat([...parser.end()]);
	}

	/** The top node of each document. */
	*documents(tokens: readonly CST.Token[]): Generator<ParsedNode | null> {
		for (const top of this.compose(tokens)) {
			yield top;
			const { mistake } = this;
			if (mistake) throw new Refusal("Error/Yaml", { ...locate(this.text, mistake.offset), cause: mistake.cause });
		}
	}

	*itemsOf(collection: YAMLMap | YAMLSeq): Generator<unknown> {
		yield* collection.items;
		const block = collection.srcToken as Block;
		const items = this.wholeItems.get(block) ?? [];
		let offset = collection.range?.[1] ?? 0;
		for (let at = ITEMS_AT_ONCE; at < items.length; at += ITEMS_AT_ONCE) {
			const value = { ...block, offset, items: items.slice(at, at + ITEMS_AT_ONCE) } as Block;
			const [batch] = this.compose([{ type: "document", offset, start: [], value }]);
			offset = batch?.range[1] ?? offset;
			yield* (batch as YAMLSeq).items;
		}
	}

	private *compose(tokens: readonly CST.Token[]): Generator<ParsedNode | null> {
		for (const token of tokens) if (token.type === "document") this.cutShort(token.value, 0);
		for (const { errors, contents } of new Composer(OPTIONS).compose(tokens)) {
			// Tags play no part here, and a batch comes without the directives that declare them.
			const error = errors.find(({ code }) => code !== "TAG_RESOLVE_FAILED");
			if (error?.code === "RESOURCE_EXHAUSTION") checkDepth(Infinity);
			if (error) this.note(error.pos[0], error.message);
			yield contents;
		}
	}

	private cutShort(token: CST.Token | undefined, depth: number): void {
		if ((token?.type !== "block-map" && token?.type !== "block-seq") || depth > DEEPEST_CUT) return;
		if (token.items.length > ITEMS_AT_ONCE) {
			this.wholeItems.set(token, token.items);
			token.items = [...token.items.slice(0, ITEMS_AT_ONCE), endOf(token)] as never;
		}
		for (const { value } of token.items) this.cutShort(value, depth + 1);
	}
}

/** An item with nothing in it, at the end of a block. The library reckons from there where the next thing starts. */
function endOf({ items }: Block): CST.CollectionItem {
	const last = items.at(-1) as CST.CollectionItem;
	const start = (last.start[0] ?? last.key ?? last.sep?.[0] ?? last.value)?.offset ?? 0;
	return { start: [{ type: "newline", offset: start + CST.stringify(last).length - 1, indent: 0, source: "\n" }] };
}
