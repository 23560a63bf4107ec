// Node 20's test runner takes no glob, and a shell's would not work everywhere.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const wanted = process.argv[2] ?? "";
const files = readdirSync("src", { recursive: true, encoding: "utf8" })
	.filter((file) => file.endsWith(".test.ts") && file.includes(wanted))
	.map((file) => `src/${file}`);
const options = { stdio: "inherit", env: { ...process.env, TZ: "UTC" } } as const;
process.exitCode =
	spawnSync(
		process.execPath,
		["--import=tsx", "--test", "--test-reporter=spec", "--test-concurrency=2", ...files],
		options,
	).status ?? 1;
