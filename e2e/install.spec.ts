import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "./support/server";
import { expect, file, fileUrl, sample, test } from "./support/wizard";

const plugin = (name: string) => file(`${name}.plugin.json`, readFileSync(`dist/${name}.plugin.json`));

/** Opens the stock empty.html of a TiddlyWiki, drags a plugin onto it, and saves and reloads. */
async function installInStock(wizard, tiddlywiki: string, name: string, folder: string) {
	const root = `node_modules/${tiddlywiki}`;
	execFileSync(process.execPath, [
		`${root}/tiddlywiki.js`,
		`${root}/editions/empty`,
		"--output",
		folder,
		"--build",
		"empty",
	]);
	// The stock page asks for this beside itself.
	writeFileSync(join(folder, "favicon.ico"), "");
	await wizard.page.goto(fileUrl(join(folder, "empty.html")));
	await wizard.dropOnPage(plugin(name));
	await wizard.button("Import", wizard.frame("$:/Import")).first().click();
	await wizard.saveAndReopen(join(folder, "installed.html"));
}

for (const [version, tiddlywiki] of [
	["5.3.8", "tw-5.3"],
	["5.4.1", "tiddlywiki"],
]) {
	test(`the plugin, dragged onto a stock TiddlyWiki ${version}, does the main job and leaves its tiddlers when removed`, async ({
		wizard,
		page,
	}, info) => {
		await installInStock(wizard, tiddlywiki, "import-wizard", info.outputPath());
		expect(await page.evaluate(() => $tw.version)).toBe(version);
		await wizard.dropOnPage(sample("course-log.json"));
		await wizard.step("Titles");
		await wizard.field("A filter").check();
		await wizard.field("Filter").fill("[<import-row>] :map[<userfullname>addsuffix<currentTiddler>]");
		await expect(wizard.root.getByRole("complementary")).toContainText("Student E1");
		await wizard.step("Fields");
		await wizard.button("Make them fields", wizard.column("description")).click();
		await wizard.field("Include ipaddress").uncheck();
		await wizard.step("Preview");
		await wizard.import(40);
		await wizard.root.getByRole("link", { name: "Student E1", exact: true }).click();
		await expect(wizard.frame("Student E1").getByRole("row", { name: "user-id 105" })).toBeVisible();
		const imported = await wizard.content();

		await wizard.saveAndReopen(info.outputPath("imported.html"));
		await wizard.dropOnPage(sample("course-log.json"));
		await expect(wizard.root).toContainText("40 unchanged");
		await wizard.dropOnPage(file("stock.xlsx", readFileSync("src/more-formats/fixtures/stock.xlsx")));
		await expect(wizard.root.getByRole("alert")).toContainText("install the more-formats plugin");
		const settings = await wizard.show("$:/plugins/intake/import-wizard");
		await settings.getByText("settings", { exact: true }).click();
		await expect(settings.getByLabel("Open the wizard for a dropped file")).toBeChecked();

		await page.evaluate(() => $tw.wiki.deleteTiddler("$:/plugins/intake/import-wizard"));
		await wizard.saveAndReopen(info.outputPath("removed.html"));
		expect(await wizard.content()).toEqual(imported);
	});

	test(`json-tools works without the wizard in TiddlyWiki ${version}`, async ({ wizard }, info) => {
		await installInStock(wizard, tiddlywiki, "json-tools", info.outputPath());
		await wizard.put({ title: "Data", type: "application/json", text: '{"a":1.10,"b":2}' });
		await wizard.button("Remove /b", await wizard.show("Data")).click();
		await expect.poll(async () => (await wizard.content()).Data.text).toBe('{"a":1.10}');
	});
}

const run = (cwd: string, command: string, ...args: string[]) =>
	execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

/** The working tree as a repository of its own, so that packing it does not rebuild the dist/ that other tests use. */
function copyOfProject(folder: string) {
	for (const name of run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard")
		.split("\n")
		.filter((one) => one && existsSync(one))) {
		cpSync(name, join(folder, name));
	}
	run(folder, "git", "init");
	run(folder, "git", "add", ".");
	run(folder, "git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "Copy");
	return folder;
}

for (const [way, specOf] of Object.entries({
	"npm pack": (project: string) => join(project, run(project, "npm", "pack", "--silent").trim().split("\n").at(-1)),
	"a git URL": (project: string) => `git+${fileUrl(project)}`,
})) {
	test(`the package, installed from ${way}, runs open, convert and into`, async ({ wizard, page }) => {
		test.setTimeout(600_000);
		const scratch = mkdtempSync(join(tmpdir(), "tw-install-"));
		const home = join(scratch, "home");
		mkdirSync(home);
		writeFileSync(join(home, "package.json"), "{}");
		writeFileSync(join(home, "tools.yaml"), "- name: Awl\n- name: Adze\n");
		run(home, "npm", "install", "--prefer-offline", specOf(copyOfProject(join(scratch, "project"))));
		const bin = join(home, "node_modules/.bin/tw-import");
		expect(run(home, bin, "--version").trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
		expect(run(home, bin, "--help")).toContain("tw-import into FOLDER");
		expect(JSON.parse(run(home, bin, "convert", "tools.yaml"))).toHaveLength(2);
		const first = await serve([bin, "open", "--port", "0"], home);
		// The core saves its story list as it starts. Killed just then, it leaves an empty file that loads as a tiddler.
		const storyList = join(home, "my-wiki/tiddlers/$__StoryList.tid");
		try {
			await expect.poll(() => existsSync(storyList) && readFileSync(storyList, "utf8")).toBeTruthy();
		} finally {
			await first.stop();
		}
		expect(run(home, bin, "into", "my-wiki", "tools.yaml")).toContain("2 new");
		const server = await serve([bin, "open", "--port", "0"], home);
		try {
			await page.goto(server.url);
			await expect(wizard.heading).toHaveText("What would you like to import?");
			expect(Object.keys(await wizard.content())).toEqual(["Adze", "Awl"]);
			await page.goto("about:blank");
		} finally {
			await server.stop();
			rmSync(scratch, { recursive: true });
		}
	});
}
