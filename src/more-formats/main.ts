// Each export becomes a TiddlyWiki module of type `importreader`.

import { MARKDOWN, type Recogniser, XLSX, XML, YAML } from "../read/formats/optional";
import type { Reader } from "../read/reader";

const readers = (): Record<string, Reader> => require("$:/plugins/intake/more-formats/readers.js");

/** Every reader is asked about every file, but the libraries are loaded only for a file that needs them. */
const onDemand = (format: Recogniser): Reader => ({
	...format,
	read: (...given) => (readers()[format.name] as Reader).read(...given),
});

export const markdown = onDemand(MARKDOWN);
export const xlsx = onDemand(XLSX);
export const xml = onDemand(XML);
export const yaml = onDemand(YAML);
