import { strToU8, zipSync } from "fflate";
import { asCsv, asJson } from "./records";

const gridOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)];
const eachField = (row, write) => Object.entries(row).map(([name, value]) => write(name, value));

function workbook(rows) {
	const cell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
	const sheet = gridOf(rows).map((cells) => `<row>${cells.map(cell).join("")}</row>`);
	return zipSync({
		"xl/workbook.xml": strToU8('<workbook><sheets><sheet name="Stock" r:id="a"/></sheets></workbook>'),
		"xl/_rels/workbook.xml.rels": strToU8('<Relationships><Relationship Id="a" Target="a.xml"/></Relationships>'),
		"xl/a.xml": strToU8(`<worksheet><sheetData>${sheet.join("")}</sheetData></worksheet>`),
	});
}

function psql(rows) {
	const [header, ...body] = gridOf(rows).map((cells) => cells.map((cell) => ` ${cell} `).join("|"));
	return [header, header.replace(/[^|]/g, "-").replaceAll("|", "+"), ...body].join("\n");
}

/** The same records in each of the ways that take a path of their own through reading, by the name of the file. */
export const FORMATS = {
	"list.json": asJson,
	"keyed.json": (rows) => asJson(Object.fromEntries(rows.map((row) => [row.title, row]))),
	"pandas.json": (rows) =>
		asJson(Object.fromEntries(eachField(rows[0], (name) => [name, { ...rows.map((row) => row[name]) }]))),
	"tiddlers.json": (rows) => asJson(rows.map((row) => ({ ...row, created: "20250304091500000" }))),
	"dates.csv": (rows) => asCsv(rows.map(({ acquired, ...row }) => ({ ...row, created: acquired }))),
	"psql.txt": psql,
	"rows.xml": (rows) =>
		`<rows>${rows.map((row) => `<row>${eachField(row, (name, value) => `<${name}>${value}</${name}>`).join("")}</row>`).join("")}</rows>`,
	"list.yaml": (rows) =>
		rows.map((row) => `- ${eachField(row, (name, value) => `${name}: ${value}`).join("\n  ")}`).join("\n"),
	"book.xlsx": workbook,
	"wiki.html": (rows) =>
		`<!doctype html><script class="tiddlywiki-tiddler-store" type="application/json">${asJson(rows)}</script>`,
};
