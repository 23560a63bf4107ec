// Fingerprints are stored in users' wikis, so these functions must never change their results.

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

const LOW = 0x5bd1e995;
const HIGH = 0x27d4eb2f;

function avalanche(state: number): number {
	const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
	const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
	return again ^ (again >>> 16);
}

/** Two characters at a time. */
const pairAt = (text: string, at: number): number =>
	text.charCodeAt(at) | (at + 1 < text.length ? text.charCodeAt(at + 1) << 16 : 0);

function stir(state: number, bits: number, multiplier: number): number {
	const mixed = Math.imul(state ^ bits, multiplier);
	return mixed ^ (mixed >>> 15);
}

/** A 32-bit hash. Pass an earlier hash as `seed` to go on from it. Not for secrets. */
export function hash(text: string, seed = 0): number {
	let state = stir(seed ^ 0x811c9dc5, text.length, LOW);
	for (let at = 0; at < text.length; at += 2) state = stir(state, pairAt(text, at), LOW);
	return avalanche(state);
}

const digit = (bits: number, place: number): number => DIGITS.charCodeAt((bits >>> (place * 6)) & 63);

/** 30 bits of a hash in five characters. */
export function spell(bits: number): string {
	return String.fromCharCode(digit(bits, 0), digit(bits, 1), digit(bits, 2), digit(bits, 3), digit(bits, 4));
}

/** 60 bits in ten characters: enough to tell a million records apart. */
export function fingerprint(parts: readonly string[]): string {
	let [low, high] = [1, 2];
	for (const part of parts) {
		for (let at = -2; at < part.length; at += 2) {
			// Each part starts with its length, so that "ab", "c" is not "a", "bc".
			const bits = at < 0 ? part.length : pairAt(part, at);
			low = stir(low, bits, LOW);
			high = stir(high, bits, HIGH);
		}
	}
	return spell(avalanche(low)) + spell(avalanche(high));
}
