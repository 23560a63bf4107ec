import type { Value } from "../../json/value";
import type { Shape } from "../shape";
import { asRecord } from "./list";

/** `["Awl", "Adze"]` */
export const values: Shape = {
	name: "values",
	fit: (value) => (Array.isArray(value) && value.length > 0 ? 0.2 : 0),
	records: (value) => ({ items: (value as Value[]).map(asRecord) }),
};
