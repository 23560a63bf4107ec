import assert from "node:assert/strict";
import { test } from "node:test";
import { fingerprint, hash } from "./hash";

test("a million records that are nearly alike have a million fingerprints", () => {
	const seen = new Set();
	for (let id = 0; id < 1000; id++)
		for (let other = 0; other < 1000; other++) seen.add(fingerprint(["id", `${id}`, `${other}`]));
	assert.equal(seen.size, 1_000_000);
});

test("an edit of a character or two changes the hash", () => {
	const characters = [..."abzAZ019 é長\0\u8000"];
	const texts = characters.flatMap((a) => characters.flatMap((b) => [`x${a}${b}y`, `${a}w${b}`, `xx${a}y${b}`]));
	assert.equal(new Set(texts.map((text) => hash(text))).size, texts.length);
});
