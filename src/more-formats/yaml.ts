import { isAlias, isMap, isPair, isScalar, isSeq, type Node, parseAllDocuments } from "yaml";
import { checkDepth } from "../base/limits";
import { Refusal } from "../base/message";
import { locate, unixLineEnds } from "../base/text";
import { addMember, childOf, entriesOf, newMembers, setMember, type Value } from "../json/value";
import { YAML } from "../read/formats/optional";
import type { Reader } from "../read/reader";

/** Aliases of aliases can make a few lines stand for billions of values. */
const MOST_ALIASED_VALUES = 5_000_000;

export const yaml: Reader = {
	...YAML,

	read({ text }) {
		const documents = parseYaml(unixLineEnds(text));
		return { tree: documents.length === 1 ? (documents[0] as Value) : documents };
	},
};

/** Every scalar stays as it was typed: NO is a country, 007 a shelf and 1.10 a version. */
export function parseYaml(text: string): Value[] {
	const documents = parseAllDocuments(text, {
		schema: "failsafe",
		uniqueKeys: false,
		prettyErrors: false,
		logLevel: "silent",
	});
	const refuse = (offset: number, cause: string) => new Refusal("Error/Yaml", { ...locate(text, offset), cause });
	let aliased = 0;
	return documents.flatMap((document) => {
		const [error] = document.errors;
		if (error?.code === "RESOURCE_EXHAUSTION") checkDepth(Infinity);
		if (error) throw refuse(error.pos[0], error.message);
		const anchors = new Map<string, { value: Value; size: number }>();
		let size = 0;

		const valueAt = (node: unknown, depth: number): Value => {
			checkDepth(depth);
			if (isAlias(node)) {
				const anchored = anchors.get(node.source);
				if (!anchored) throw refuse(node.range?.[0] ?? 0, `*${node.source}`);
				[size, aliased] = [size + anchored.size, aliased + anchored.size];
				if (aliased > MOST_ALIASED_VALUES) throw new Refusal("Error/YamlAliases");
				return anchored.value;
			}
			const sizeBefore = size++;
			const value = plainValueAt(node, depth);
			const anchor = (node as Node | null)?.anchor;
			if (anchor) anchors.set(anchor, { value, size: size - sizeBefore });
			return value;
		};

		const plainValueAt = (node: unknown, depth: number): Value => {
			if (isSeq(node)) return node.items.map((item) => valueAt(item, depth + 1));
			if (isScalar(node))
				return node.type === "PLAIN" && /^(~|null|Null|NULL|)$/.test(node.source ?? "") ? null : (node.source ?? "");
			const pairs = isMap(node) ? node.items : isPair(node) ? [node] : undefined;
			if (!pairs) return null;
			const members = newMembers();
			const merged: Value[] = [];
			for (const pair of pairs) {
				const key = isScalar(pair.key) ? (pair.key.source ?? "") : String(pair.key ?? "");
				const value = valueAt(pair.value, depth + 1);
				if (key === "<<") merged.push(...(Array.isArray(value) ? value : [value]));
				else addMember(members, key, value);
			}
			for (const [key, value] of merged.flatMap(entriesOf))
				if (childOf(members, key) === undefined) setMember(members, key, value);
			return members;
		};

		const value = valueAt(document.contents, 0);
		return value === null ? [] : [value];
	});
}
