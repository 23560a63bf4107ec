import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

function onPath(...names: string[]) {
	const folders = (process.env.PATH ?? "").split(delimiter);
	return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The setting, then PATH, then Playwright's own. */
export function findChromium() {
	const own = chromium.executablePath();
	return (
		process.env.CHROMIUM_PATH ||
		onPath("chromium", "chromium-browser", "google-chrome") ||
		(existsSync(own) ? own : undefined)
	);
}

/** A stock Firefox. Playwright's own is a patched one, which would prove less. */
export function findFirefox() {
	return (
		process.env.FIREFOX_PATH ||
		onPath("firefox-esr", "firefox") ||
		["/Applications/Firefox.app/Contents/MacOS/firefox"].find(existsSync)
	);
}

export const launchOptions = () => ({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
