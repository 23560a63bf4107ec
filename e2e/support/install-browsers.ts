import { spawnSync } from "node:child_process";
import { findChromium, findFirefox } from "./browsers";

function run(command: string, timeout?: number) {
	const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
	return spawnSync(command, { shell: true, stdio: "inherit", env, timeout }).status === 0;
}

function installFromDebian(name: string) {
	return (
		process.getuid?.() === 0 &&
		run("apt-get update -qq") &&
		run(`apt-get install -y -qq --no-install-recommends ${name} fonts-liberation`)
	);
}

if (!findChromium() && !run("npx playwright install --no-shell chromium", 300_000)) installFromDebian("chromium");
if (!findChromium()) {
	console.error("No Chromium was found, and none could be installed. Install one, or name it in CHROMIUM_PATH.");
	process.exit(1);
}
if (!findFirefox()) installFromDebian("firefox-esr");
