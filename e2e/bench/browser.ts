import { readFileSync } from "node:fs";
import { type Browser, chromium, type Page } from "@playwright/test";
import { launchOptions } from "../support/browsers";

/** Gives `work` a new browser with the wiki at `url` open, and the file at `path` at hand. */
export async function inBrowser<T>(
	url: string,
	path: string,
	work: (page: Page, browser: Browser) => Promise<T>,
): Promise<T> {
	const browser = await chromium.launch(launchOptions());
	try {
		const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
		page.on("pageerror", (error) => console.error(error));
		await page.goto(url);
		await page.addScriptTag({ content: `(() => {${readFileSync("e2e/bench/in-page.js", "utf8")}})()` });
		await page.evaluate('document.body.insertAdjacentHTML("beforeend", "<input id=source type=file hidden>")');
		await page.locator("#source").setInputFiles(path);
		await page.waitForTimeout(500);
		return await work(page, browser);
	} finally {
		await browser.close();
	}
}

/** The heap that is in use after a full collection, in bytes. */
export async function liveHeap(page: Page): Promise<number> {
	const session = await page.context().newCDPSession(page);
	await session.send("HeapProfiler.collectGarbage");
	return (await session.send("Runtime.getHeapUsage")).usedSize;
}

/** The most heap in use during `work`, garbage included. It is fullest just before a collection, or at the end. */
export async function peakHeap(page: Page, browser: Browser, work: () => Promise<unknown>): Promise<number> {
	await liveHeap(page);
	await browser.startTracing(page, { categories: ["devtools.timeline"] });
	await work();
	const { usedSize } = await (await page.context().newCDPSession(page)).send("Runtime.getHeapUsage");
	const { traceEvents } = JSON.parse((await browser.stopTracing()).toString());
	return traceEvents.reduce((peak, { args }) => Math.max(peak, args?.usedHeapSizeBefore ?? 0), usedSize);
}
