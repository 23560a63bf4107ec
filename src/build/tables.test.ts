import assert from "node:assert/strict";
import { test } from "node:test";
import { analyse } from "chardet";
import { build } from "esbuild";
import fc from "fast-check";
import { holds } from "../testing/properties";
import { smallerChardet } from "./tables";

const bundled = async (plugins) => {
	const options = { bundle: true, minify: true, write: false, format: "esm" } as const;
	const stdin = { contents: 'export { analyse } from "chardet";', resolveDir: "." };
	return (await build({ ...options, stdin, plugins })).outputFiles[0].text;
};

test("chardet with packed tables is smaller, and judges any bytes as it did", async () => {
	const [plain, packed] = [await bundled([]), await bundled([smallerChardet])];
	assert.ok(plain.length - packed.length > 10_000);
	const smaller = await import(`data:text/javascript,${encodeURIComponent(packed)}`);
	// Random bytes would hardly ever spell what the tables hold.
	const entries = (plain.match(/\b\d{5,8}\b/g) ?? []).map((number) => Buffer.from(Number(number).toString(16), "hex"));
	holds(
		fc.property(fc.array(fc.constantFrom(...entries), { minLength: 20, maxLength: 200 }), (parts) =>
			assert.deepEqual(smaller.analyse(Buffer.concat(parts)), analyse(Buffer.concat(parts))),
		),
	);
});
