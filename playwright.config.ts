import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/support/browsers";

export default defineConfig({
	testDir: "e2e",
	testMatch: "*.spec.ts",
	fullyParallel: true,
	workers: 2,
	forbidOnly: true,
	reporter: "list",
	timeout: 120_000,
	expect: { timeout: 15_000 },
	use: {
		launchOptions: launchOptions(),
		viewport: { width: 1280, height: 900 },
		timezoneId: "UTC",
		actionTimeout: 15_000,
		screenshot: "only-on-failure",
	},
});
