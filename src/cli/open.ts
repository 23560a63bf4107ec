import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { type AddressInfo, createServer } from "node:net";
import { join, resolve } from "node:path";
import { boot, builtPlugins } from "./boot";

const HOST = "127.0.0.1";
const USUAL_PORT = 8080;
/** Whatever the folder says, the server needs the first two to save, and the manual needs the third. */
const NEEDED = ["tiddlywiki/tiddlyweb", "tiddlywiki/filesystem", "tiddlywiki/markdown"];
const NEW_WIKI = {
	description: "A wiki for imported data",
	plugins: NEEDED,
	themes: ["tiddlywiki/vanilla", "tiddlywiki/snowwhite"],
};

export const isWikiFolder = (folder: string): boolean => existsSync(join(folder, "tiddlywiki.info"));

/** `port` if it is free. Zero asks the system for any that is. */
function freePort(port: number): Promise<number | undefined> {
	return new Promise((answer) => {
		const probe = createServer().once("error", () => answer(undefined));
		probe.listen(port, HOST, () => {
			const { port: free } = probe.address() as AddressInfo;
			probe.close(() => answer(free));
		});
	});
}

/** Each page load asks whether the server takes whole files. The core answers 404, which the browser logs as an error. */
function answerProbes(core: TW.Core): void {
	core.hooks.addHook("th-server-command-post-start", (server: { addRoute(route: object): void }) => {
		server.addRoute({
			methods: ["OPTIONS", "HEAD"],
			path: /^\/$/,
			handler: (_: unknown, response: ServerResponse) => response.writeHead(204).end(),
		});
		return server;
	});
}

export async function open(folder: string, wantedPort: number | undefined): Promise<void> {
	const port = (await freePort(wantedPort ?? USUAL_PORT)) ?? (wantedPort === undefined ? await freePort(0) : undefined);
	if (port === undefined) throw new Error(`Port ${wantedPort} is in use or not allowed. Choose another with --port.`);
	if (!isWikiFolder(folder)) {
		mkdirSync(folder, { recursive: true });
		const isEmpty = readdirSync(folder).every((name) => name.startsWith("."));
		if (!isEmpty)
			throw new Error(
				`${folder} has files in it and is not a wiki folder. Name a new folder, or one with a tiddlywiki.info.`,
			);
		writeFileSync(join(folder, "tiddlywiki.info"), `${JSON.stringify(NEW_WIKI, null, "\t")}\n`);
	}
	const plugins = builtPlugins("import-wizard", "more-formats", "json-tools", "edition");
	await boot(
		[...NEEDED.map((name) => `+plugins/${name}`), resolve(folder), "--listen", `host=${HOST}`, `port=${port}`],
		plugins,
		answerProbes,
	);
	console.log(`Your tiddlers are saved in ${resolve(folder)}`);
}
