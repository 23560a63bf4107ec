import { Refusal } from "../base/message";

/** Files that people drop by mistake, by how they start. The name picks the message. */
const SIGNATURES: readonly (readonly [string, RegExp])[] = [
	["Image", /^(89504e47|ffd8ff|474946383[79]61|49492a00|4d4d002a|52494646.{8}57454250)/],
	["Pdf", /^255044462d/],
	["Database", /^53514c69746520666f726d6174/],
	["OldOffice", /^d0cf11e0/],
	["Archive", /^(1f8b08|377abcaf|526172211a|fd377a58)/],
];

function firstBytes(bytes: Uint8Array): string {
	return Array.from(bytes.subarray(0, 16), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function isZip(bytes: Uint8Array): boolean {
	return /^504b0(304|506)/.test(firstBytes(bytes));
}

export function refuseKnownBinary(bytes: Uint8Array): void {
	const start = firstBytes(bytes);
	const known = SIGNATURES.find(([, signature]) => signature.test(start));
	if (known) throw new Refusal(`Error/Binary/${known[0]}`);
}

/** Text has the odd control character; other files are full of them. */
export function refuseBinaryText(text: string): void {
	const head = text.slice(0, 4096);
	// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what gives a binary file away
	const controls = head.match(/[\x00-\x08\x0e-\x19]/g)?.length ?? 0;
	if (controls > 1 && controls > head.length / 50) throw new Refusal("Error/Binary/Other");
}
