const WORDS = "amber birch cedar delta ember fjord grove heron inlet juniper kelp larch marsh nettle osprey".split(" ");

/** The same records on every run: ten fields of text, about 275 bytes each as JSON. */
export function records(count: number) {
	let state = 1;
	const next = (limit: number) => {
		state = (Math.imul(state, 1103515245) + 12345) >>> 0;
		return (state >>> 8) % limit;
	};
	const words = (length: number) => Array.from({ length }, () => WORDS[next(WORDS.length)]).join(" ");
	return Array.from({ length: count }, (_, id) => ({
		title: `${words(2)} ${id}`,
		id: `${id}`,
		maker: words(2),
		kind: words(1),
		shelf: `${next(900) + 100}`,
		price: `${next(5000)}.${next(90) + 10}`,
		acquired: `20${next(15) + 10}-0${next(9) + 1}-1${next(9)}`,
		contact: `${words(1)}${next(1000)}@example.org`,
		place: words(2),
		notes: words(12),
	}));
}

export const asJson = (rows) => JSON.stringify(rows);
export const asCsv = (rows) =>
	[Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.join(",")).join("\n");

/** Sources that could grow faster than their size. Each takes a scale, which the benchmark makes ten times larger. */
export const HARD_CASES = {
	"500 columns": (scale: number) => ({
		text: asJson(
			Array.from({ length: scale / 50 }, (_, id) =>
				Object.fromEntries(
					Array.from({ length: 500 }, (_, at) => (at ? [`c${at}`, `v${(id * at) % 977}`] : ["id", `${id}`])),
				),
			),
		),
	}),
	"one title": (scale: number) => ({
		text: asJson(records(scale).map(({ maker, kind, shelf }) => ({ title: "Untitled", maker, kind, shelf }))),
	}),
	"exact numbers": (scale: number) => ({
		text: asJson(records(scale))
			.replace(/"id":"(\d+)"/g, '"id":9007199254740993$1')
			.replace(/"price":"([\d.]+)"/g, (_, price) => `"price":${price}0`),
	}),
	"filter title": (scale: number) => ({
		text: asJson(records(scale)),
		filter: "=[<kind>uppercase[]] =[[/]] =[<id>] +[join[]]",
	}),
};
