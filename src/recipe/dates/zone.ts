import { cached } from "../../base/collections";
import { Refusal } from "../../base/message";
import { DAY, type Moment, wallTime } from "./moment";

export function machineZone(): string {
	return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

/** Gives the time at which clocks in `timezone` showed a moment. A moment with an offset of its own keeps it. */
export function clockOf(timezone: string | undefined): (moment: Moment) => number {
	const offsetAt = offsetsOf(timezone || undefined);
	// Asking is slow, and clocks change only a few times a year.
	const byDay = new Map<number, number>();
	const offsetOnDay = (day: number) => cached(byDay, day, () => offsetAt(day * DAY));
	return (moment) => {
		const wall = wallTime(moment);
		if (moment.offset !== undefined) return wall - moment.offset * 60_000;
		const day = Math.floor(wall / DAY);
		const [before, after] = [offsetOnDay(day - 1), offsetOnDay(day + 2)];
		// As in JavaScript's Date, a time that is skipped or repeated takes the offset from before the change.
		const isAfter = before !== after && offsetAt(wall - before) !== before && offsetAt(wall - after) === after;
		return wall - (isAfter ? after : before);
	};
}

function offsetsOf(timeZone: string | undefined): (time: number) => number {
	let format: Intl.DateTimeFormat;
	try {
		format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
	} catch {
		throw new Refusal("Error/Timezone", { timezone: timeZone ?? "" });
	}
	return (time) => {
		const [, sign, hours = 0, minutes = 0, seconds = 0] =
			/GMT([-+−])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
		return (sign === "+" ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
	};
}
