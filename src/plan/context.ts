import { cached, Tally } from "../base/collections";
import type { Fields, Host } from "../base/host";
import { type Details, type Message, message } from "../base/message";
import { shorten } from "../base/text";
import type { Mapping } from "../recipe/mapping";
import type { Existing } from "../recipe/recipe";
import type { Choice, Choices, Entry } from "./entry";

/** What all the stages of one plan share. */
export interface Context {
	readonly mapping: Mapping;
	readonly host: Host;
	readonly choices: Choices;
	/** `created`, `modified` and who did it, for tiddlers that bring none. Empty where nothing is to be stamped. */
	readonly stamps: { readonly created: Fields; readonly modified: Fields };
	readonly report: Report;
}

const NO_CHOICE: Choice = {};

export function choiceFor(entry: Entry, { choices }: Context): Choice {
	return (choices.size > 0 && choices.get(entry.id)) || NO_CHOICE;
}

/** What to do about a tiddler that is there already: one that this record made, or another. */
export function policyFor(entry: Entry, context: Context): Existing {
	const { existing, reimport, taken } = context.mapping.recipe;
	return (
		choiceFor(entry, context).existing ??
		(entry.isOwn ? reimport : taken) ??
		existing ??
		(entry.isOwn ? "merge" : "keep-both")
	);
}

/** Counts what befalls single values, so that it can be told once, with examples. */
export class Report {
	private readonly topics = new Map<unknown, Map<string, { details: Details; tally: Tally }>>();

	/** `subject` is whatever the message is about, such as a column or a step. */
	add(key: string, subject: unknown, example: string, details: Details = {}): void {
		const messages = cached(this.topics, subject, () => new Map());
		cached(messages, key, () => ({ details, tally: new Tally() })).tally.add(shorten(example));
	}

	about(subject: unknown): Message[] {
		return [...(this.topics.get(subject) ?? [])].map(([key, { details, tally }]) =>
			message(key, { ...details, ...tally }),
		);
	}

	all(): Message[] {
		return [...this.topics.keys()].flatMap((subject) => this.about(subject));
	}
}
