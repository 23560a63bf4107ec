/**
 * A long computation that pauses now and then to report how far it is, from 0 to 1.
 * The page resumes it between frames, or drops it to cancel; the command line just runs it to the end.
 */
export type Work<T> = Generator<number, T, void>;

const STEPS_BETWEEN_PAUSES = 128;

export function finish<T>(work: Work<T>): T {
	for (;;) {
		const step = work.next();
		if (step.done) return step.value;
	}
}

/** A loop over `items` as work. */
export function* each<T>(items: readonly T[], visit: (item: T, index: number) => void): Work<void> {
	for (let index = 0; index < items.length; index++) {
		visit(items[index] as T, index);
		if (index % STEPS_BETWEEN_PAUSES === STEPS_BETWEEN_PAUSES - 1) yield index / items.length;
	}
}

/** Makes `work` the stretch of a larger work that lies between `from` and `to`. */
export function* stretch<T>(from: number, to: number, work: Work<T>): Work<T> {
	for (;;) {
		const step = work.next();
		if (step.done) return step.value;
		yield from + step.value * (to - from);
	}
}
