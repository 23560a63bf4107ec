import type { Message } from "../../base/message";
import { say } from "../language";

/** Messages as lines for a terminal, which would act on any control character that a value has in it. */
export function linesOf(wiki: TW.Wiki, messages: readonly Message[]): string {
	// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what has to go
	return messages.map((one) => `${say(wiki, one).replace(/[\x00-\x1f\x7f-\x9f]/g, " ")}\n`).join("");
}
