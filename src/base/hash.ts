// Fingerprints are stored in users' wikis, so these functions must never change their results.

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

function avalanche(state: number): number {
	const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
	const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
	return again ^ (again >>> 16);
}

/** A 32-bit hash. Pass an earlier hash as `seed` to go on from it. Not for secrets. */
export function hash(text: string, seed = 0): number {
	let state = seed ^ 0x811c9dc5;
	for (let at = 0; at < text.length; at++) {
		state = Math.imul(state ^ text.charCodeAt(at), 0x5bd1e995);
		state ^= state >>> 15;
	}
	return avalanche(state ^ text.length);
}

const digit = (bits: number, place: number): number => DIGITS.charCodeAt((bits >>> (place * 6)) & 63);

/** 30 bits of a hash in five characters. */
export function spell(bits: number): string {
	return String.fromCharCode(digit(bits, 0), digit(bits, 1), digit(bits, 2), digit(bits, 3), digit(bits, 4));
}

/** 60 bits in ten characters: enough to tell a million records apart. */
export function fingerprint(parts: readonly string[]): string {
	let low = 1;
	let high = 0x9e3779b9;
	for (const part of parts) {
		low = hash(part, low);
		high = hash(part, high);
	}
	return spell(low) + spell(high);
}
