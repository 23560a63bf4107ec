import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { Fields } from "../base/host";

const SAMPLES = "editions/import-wizard/samples";

/** The sample exports are ordinary files, so that they can be tried by dropping them too. */
export function sampleTiddlers(): Fields[] {
	const captions: Record<string, string> = JSON.parse(readFileSync(`${SAMPLES}/index.json`, "utf8"));
	return Object.entries(captions).map(([name, caption]) => ({
		title: `$:/plugins/intake/edition/samples/${name}`,
		tags: "$:/tags/ImportWizard/Sample",
		type: "text/plain",
		caption,
		text: readFileSync(`${SAMPLES}/${name}`, "utf8"),
	}));
}

/** The pages of docs/ as the edition's manual. Each is titled by its heading, and its wikitext examples are live. */
export function manualTiddlers(): Fields[] {
	const files = existsSync("docs") ? readdirSync("docs").filter((file) => file.endsWith(".md")) : [];
	const pages = new Map(files.map((file) => [file, readFileSync(`docs/${file}`, "utf8")]));
	const titleOf = (file: string) => {
		const title = /^# (.+)/.exec(pages.get(file) ?? "")?.[1];
		if (!title) throw new Error(`docs/${file} is missing, or does not start with a heading`);
		return title;
	};
	return [...pages].flatMap(([file, markdown]) => {
		const examples: Fields[] = [];
		const text = markdown
			.replace(/^# .+\n+/, "")
			.replace(/^!\[.*\]\(.*\)\n+/gm, "")
			.replace(/\]\(([\w-]+\.md)(#[\w-]*)?\)/g, (_, target) => `](#${encodeURIComponent(titleOf(target))})`)
			.replace(/^```wikitext live\n([\s\S]*?)^```$/gm, (_, wikitext) => {
				const title = `$:/plugins/intake/edition/examples/${file.replace(".md", "")}/${examples.length + 1}`;
				examples.push({ title, text: wikitext });
				return `\`\`\`\n${wikitext}\`\`\`\n\n<div class="iw-example"><$transclude $tiddler="${title}" $mode="block"/></div>`;
			});
		return [{ title: titleOf(file), tags: "Manual", type: "text/markdown", text }, ...examples];
	});
}
