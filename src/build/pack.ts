import { transformSync } from "esbuild";
import type { Fields } from "../base/host";

/** A plugin's folder, as the core has read it, with the generated tiddlers added and the air let out. */
export function pack(plugin: Fields, generated: readonly Fields[]): Fields {
	const fromFolder: Fields[] = Object.values(JSON.parse(plugin.text ?? "").tiddlers);
	// TiddlyWiki takes a shadow tiddler's title from its key.
	const entries = [...fromFolder.map(shrink), ...generated].map(({ title, ...fields }) => [title, fields]);
	return { ...plugin, text: JSON.stringify({ tiddlers: Object.fromEntries(entries) }) };
}

/** Inside a plugin file a tab takes three bytes and a double quote four, so wikitext has spaces and single quotes there. */
function shrink(fields: Fields): Fields {
	const { type, text = "" } = fields;
	if (type === "text/css") return { ...fields, text: transformSync(text, { loader: "css", minify: true }).code };
	return type
		? fields
		: {
				...fields,
				text: text.replace(/^\t+/gm, (tabs) => " ".repeat(tabs.length)).replace(/="([^"'\n]*)"(?!")/g, "='$1'"),
			};
}
