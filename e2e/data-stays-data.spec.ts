import { expect, file, test } from "./support/wizard";

// Each of these would show the canary's text, set a flag, or make a request, if anything took it for more than text.
// The addresses are relative, so that even a failing test asks only for a file that is not there.
const TRICKS = [
	"{{Canary}} {{$:/Canary}} {{{ [[Canary]get[text]] }}} <$transclude $tiddler='Canary'/> <<canary>>",
	"<img src=fetched.png onerror='window.ran=1'><iframe src=fetched.html></iframe><script>window.ran=1</script> [img[fetched.png]]",
	'$:/Canary"""/><<canary>>""" ]] [[Canary]get[text]] ${ [[Canary]get[text]] }$ $(canary)$',
	"$:/tags/RawMarkup",
	"x\n+\ntitle: $:/SiteTitle\n\n{{Canary}}",
];
const SPECIAL = [
	"title",
	"text",
	"tags",
	"caption",
	"icon",
	"color",
	"type",
	"list",
	"class",
	"created",
	"_canonical_uri",
	"draft.of",
	"module-type",
	"image",
	"modifier",
	"creator",
	"subtitle",
	"description",
];
const recordsOf = (ending: string) =>
	TRICKS.map((trick, id) => ({
		id,
		...Object.fromEntries([...SPECIAL, ...TRICKS].map((key) => [key, key === "title" ? trick : trick + ending])),
		[`parts ${TRICKS[0]}`]: [{ [TRICKS[1]]: trick }],
	}));
const NAME = `${TRICKS.slice(0, 3).join(" ")}.json`;

test("nothing in a file runs, is transcluded or is fetched, on any screen or in the imported tiddlers", async ({
	standalone: wizard,
	page,
}) => {
	test.setTimeout(240_000);
	for (const title of ["Canary", "$:/Canary"]) await wizard.put({ title, text: "CHIRP" });
	await wizard.put({ title: "$:/macros", tags: "$:/tags/Global", text: "\\procedure canary() CHIRP" });
	const outside =
		"[is[system]] -[prefix[$:/import-wizard/]] -[prefix[$:/temp/]] -[prefix[$:/state/]] -$:/StoryList -$:/HistoryList -[has[plugin-type]]";
	const systemBefore = await wizard.tiddlers(outside);
	const requests = [];
	page.on("request", (request) => request.url().startsWith("data:") || requests.push(request.url()));
	const isInert = async (landmark, within = wizard.root) => {
		await expect(within).toContainText(landmark);
		await page.locator(".iw details").evaluateAll((all) => all.map((one) => one.setAttribute("open", "")));
		const found = await page.evaluate(() => [
			window.ran,
			document.querySelector(".tc-page-container").outerHTML.match(/.{0,200}CHIRP/)?.[0],
			document.querySelector(".tc-page-container :is(img, iframe, script)")?.outerHTML,
		]);
		expect([...found, ...requests].filter(Boolean), landmark).toEqual([]);
	};

	await wizard.dropOnPage(file(NAME, recordsOf("")));
	await isInert("Are these the records?");
	await wizard.button("Look through the whole source").click();
	await wizard.button("0").click();
	await isInert("{{Canary}}");
	await wizard.step("Source");
	await isInert("How it is read");
	await wizard.step("Titles");
	for (const kind of ["A template", "A filter", "A running number", "A column"]) {
		await wizard.field(kind).check();
		await isInert("Your titles");
	}
	await wizard.field("title").first().check();
	await wizard.step("Fields");
	await wizard.field("Body").selectOption("A template…");
	await wizard.field("Text of the body").fill("! $(description)$\n\n${ [<subtitle>] }$");
	await wizard.field("The body is").selectOption("Wikitext");
	await wizard.button("Options for description").click();
	await wizard.field("Add a change").selectOption("Replace value by value");
	await wizard.field("Make tags of the values too").check();
	await isInert("Change the values");
	await wizard.button("Following page").click();
	await wizard.button("Make tiddlers of them").click();
	await isInert("Becomes tiddlers of their own");
	await wizard.step("Preview");
	for (const row of [0, 2, 4, 9]) {
		await wizard.root.locator(".iw-row-head button").nth(row).click();
		await isInert("import-set");
	}
	await wizard.button("Open it").click();
	const dryRun = wizard.frame("$:/temp/import-wizard/wizard/dry-run");
	// The page is still scrolling to it, so a click could land beside the button.
	await dryRun.locator(".iw-disclosure").first().press("Enter");
	await isInert("source-caption", dryRun);
	await wizard.import(10);
	await isInert("The tiddlers");

	const titles = Object.keys(await wizard.tiddlers("[has[import-set]]"));
	expect(titles).toHaveLength(10);
	for (const title of titles) {
		await page.evaluate((one) => $tw.wiki.addTiddler({ title: "$:/StoryList", list: ["$:/ImportWizard", one] }), title);
		await expect(page.locator(".tc-tiddler-frame")).toHaveCount(2);
		await isInert("import-set", page.locator(".iw-imported"));
	}
	for (const tab of ["Recent", "More"]) {
		await page.locator(".tc-sidebar-tabs-main").getByText(tab, { exact: true }).first().click();
		await isInert("Imported");
	}
	await wizard.button("Import something else").click();
	await isInert("Past imports");
	await wizard.put({ title: titles[0], description: "mine {{Canary}}" });
	await wizard.dropOnPage(file(NAME, recordsOf(" again")));
	await wizard.root.locator(".iw-row-head button").first().click();
	await isInert("You and the source both changed");
	expect(await wizard.tiddlers(outside)).toEqual(systemBefore);
});

test("someone else's recipe cannot install code without a plain warning in the preview", async ({
	standalone: wizard,
}) => {
	const recipe = {
		version: 1,
		expects: ["/name"],
		title: { template: "$:/extras/$(name)$" },
		body: { template: "window.ran = 1" },
		fields: { type: "application/javascript", "module-type": "startup" },
	};
	await wizard.section("Saved recipes");
	await wizard.root.getByLabel("Add a recipe from a file").setInputFiles(file("gift.json", recipe));
	await expect(wizard.root).toContainText("For 1 column");
	await wizard.choose(file("names.csv", "name\nAwl"));
	await expect(
		wizard.root.locator(".iw-warning", { hasText: "can run code and reconfigure your wiki" }),
	).toBeInViewport();
	expect(await wizard.tiddlers("[prefix[$:/extras/]]")).toEqual({});
});
