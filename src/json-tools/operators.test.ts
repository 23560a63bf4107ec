import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { holds, jsonText } from "../testing/properties";
import { filter } from "../testing/wiki";
import { parsed } from "./documents";

const run = (json, steps, variables) => filter(`=[<json>${steps}]`, { json, ...variables });
const one = (json, steps, variables) => run(json, steps, variables)[0];

test("the examples of RFC 6901, section 5", () => {
	const json = '{"foo":["bar","baz"],"":0,"a/b":1,"c%d":2,"e^f":3,"g|h":4,"i\\\\j":5,"k\\"l":6," ":7,"m~n":8}';
	const pointers = ["", "/foo", "/foo/0", "/", "/a~1b", "/c%d", "/e^f", "/g|h", "/i\\j", '/k"l', "/ ", "/m~0n"];
	assert.deepEqual(
		pointers.map((pointer) => one(json, "jsonpointer<pointer>", { pointer })),
		[json, '["bar","baz"]', "bar", ..."012345678"],
	);
});

test("a missing value gives no result, which differs from an empty string", () => {
	const json = '{"a":"","b":[1,2.50],"c":null,"~1":"x"}';
	const read = (pointer) => run(json, "jsonpointer<pointer>", { pointer });
	assert.deepEqual(["/a", "/c", "/b/-1", "/~01"].map(read), [[""], ["null"], ["2.50"], ["x"]]);
	assert.deepEqual(["/x", "/a/0", "/b/2", "/b/01", "/b/-", "/b/length", "/constructor", "a", "/~2"].flatMap(read), []);
	assert.deepEqual(run("not json", "jsonpointer[]"), []);
});

test("suffixes give the JSON, the type, the keys or the pointers of what is there", () => {
	const json = '{"z":"s","a/b":1.0,"2":[]}';
	assert.deepEqual(
		["jsonpointer:json[/z]", "jsonpointer:type[/a~1b]", "jsonpointer:keys[]", "jsonpointer:children[]"].map((steps) =>
			run(json, steps),
		),
		[['"s"'], ["number"], ["z", "a/b", "2"], ["/z", "/a~1b", "/2"]],
	);
});

const DATA = '{"n":1.10,"a":{"b":[1,2,3]}}';
const withList = (list) => `{"n":1.10,"a":{"b":${list}}}`;

for (const [steps, expected] of [
	["jsondeepset[a],[c],[d],[x]", '{"n":1.10,"a":{"b":[1,2,3],"c":{"d":"x"}}}'],
	["jsondeepset:number[a],[b],[-1],[9007199254740993]", withList("[1,2,9007199254740993]")],
	["jsondeepset:number[a],[b],[0],[+00.50]", withList("[0.50,2,3]")],
	['jsondeepset:json[__proto__],[x],[{"y":2.0}]', '{"n":1.10,"a":{"b":[1,2,3]},"__proto__":{"x":{"y":2.0}}}'],
	["jsonpush[a],[b],[x]", withList('[1,2,3,"x"]')],
	["jsonpush:object[a],[b]", withList("[1,2,3,{}]")],
	["jsonpush:list[a],[b],<titles>", withList('[1,2,3,"x y","z","z"]')],
	["jsonpush:items[a],[b],<items>", withList("[1,2,3,4.0,[5]]")],
	["jsonpush[new],[x]", '{"n":1.10,"a":{"b":[1,2,3]},"new":["x"]}'],
	["jsoninsert:null[a],[b],[0]", withList("[null,1,2,3]")],
	["jsoninsert[a],[b],[-1],[x]", withList('[1,2,"x",3]')],
	["jsoninsert[a],[b],[3],[x]", withList('[1,2,3,"x"]')],
	["jsonremove[a],[b],[-3]", withList("[2,3]")],
	["jsonremove[a]", '{"n":1.10}'],
	["jsonpop[a],[b]", withList("[1,2]")],
	["jsonflatten[]", '{"/n":1.10,"/a/b/0":1,"/a/b/1":2,"/a/b/2":3}'],
]) {
	test(steps, () => assert.equal(one(DATA, steps, { titles: "[[x y]] z z", items: "[4.0,[5]]" }), expected));
}

test("at the top of a list, no index is needed", () => {
	assert.deepEqual(
		["jsonpush[x]", "jsonpop[]", "jsoninsert[0],[x]"].map((steps) => one("[1]", steps)),
		['[1,"x"]', "[]", '["x",1]'],
	);
});

test("jsondeepset agrees with the core's jsonset wherever that works", () => {
	for (const operands of [
		"[a],[x]",
		":boolean[a],[true]",
		":number[b],[-1],[2.5]",
		":array[a]",
		":object[b],[0]",
		":null[c]",
		':json[a],[{"k":1}]',
		"[]",
		"[whole]",
	]) {
		assert.equal(
			one('{"a":1,"b":[1,2]}', `jsondeepset${operands}`),
			one('{"a":1,"b":[1,2]}', `jsonset${operands}`),
			operands,
		);
	}
});

test("bad input, or a path that does not fit, returns the JSON unchanged", () => {
	const spaced = '{ "n": 1.10, "list": [ 1 ], "none": [], "map": { "-1": 1 } }';
	for (const steps of [
		"jsondeepset[n],[x],[1]",
		"jsondeepset[list],[5],[1]",
		"jsondeepset[list],[x],[1]",
		"jsondeepset:number[n],[many]",
		"jsondeepset:boolean[n],[yes]",
		"jsondeepset:json[n],[{]",
		"jsonpush[n],[1]",
		"jsonpush:items[list],[1]",
		"jsoninsert[list],[2],[1]",
		"jsoninsert[list],[-2],[1]",
		"jsonremove[x]",
		"jsonremove[list],[1]",
		"jsonremove[]",
		"jsonpop[none]",
		"jsonpop[map]",
		"jsonunflatten[]",
	]) {
		assert.equal(one(spaced, steps), spaced, steps);
	}
	for (const broken of ['{"a":', "[1,]", "prose", '{"a":1,"a":2}'])
		assert.equal(one(broken, "jsondeepset[b],[1]"), broken);
	for (const clash of ['{"/a":1,"/a/b":2}', '{"/a":[],"/a/b":2}']) assert.equal(one(clash, "jsonunflatten[]"), clash);
});

test("jsonunflatten reverses jsonflatten exactly, and each pointer finds its leaf", () => {
	holds(
		fc.property(jsonText, (json) => {
			assert.equal(one(json, "jsonflatten[]jsonunflatten[]"), json);
			for (const [pointer, leaf] of Object.entries(JSON.parse(one(json, "jsonflatten[]")))) {
				if (typeof leaf === "string") assert.equal(one(json, "jsonpointer<pointer>", { pointer }), leaf);
			}
		}),
		1000,
	);
});

test("what is added and taken away again leaves the JSON as it was", () => {
	holds(
		fc.property(jsonText, jsonText, (inner, value) => {
			const json = `{"9":${inner},"list":[${inner}],"1":0}`;
			assert.equal(one(json, "jsondeepset:json[x],[y],<value>jsonpointer:json[/x/y]", { value }), value);
			for (const steps of [
				"jsondeepset:json[5],[y],<value>jsonremove[5]",
				"jsonpush:json[list],<value>jsonpop[list]",
				"jsoninsert:json[list],[0],<value>jsonremove[list],[0]",
			]) {
				assert.equal(one(json, steps, { value }), json);
			}
		}),
		200,
	);
});

test("repeated reads of one text parse it once", () => {
	const first = parsed(DATA);
	parsed("[1]");
	assert.equal(parsed(` ${DATA}`.trim()), first);
});
