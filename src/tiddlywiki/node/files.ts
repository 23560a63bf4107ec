import { groupBy } from "../../base/collections";
import { cutToBytes } from "../../base/text";

/** TiddlyWiki does not load a file of this name, so one that is left behind does no harm. */
const SCRATCH_NAME = ".import-wizard.swp";
const LONGEST_FILE_NAME = 230;

/** This bundle runs in browsers too, so Node's modules are asked for only when they are needed. */
export const node = {
	fs: (): typeof import("node:fs") => require("node:fs"),
	path: (): typeof import("node:path") => require("node:path"),
};

/**
 * Writes tiddlers to the wiki folder, at once, under the names that the core would give them. Each file appears
 * whole or not at all, so a run that is killed leaves nothing half written.
 */
export class FileStore {
	private readonly folder: string;
	private readonly options: object;
	private titlesByPath?: Map<string, string[]>;

	constructor(private readonly wiki: TW.Wiki) {
		const filters = (title: string) =>
			wiki.tiddlerExists(title) ? wiki.getTiddlerText(title)?.split("\n") : undefined;
		this.folder = $tw.boot.wikiTiddlersPath as string;
		this.options = {
			wiki,
			directory: this.folder,
			pathFilters: filters("$:/config/FileSystemPaths"),
			extFilters: filters("$:/config/FileSystemExtensions"),
		};
		node.fs().mkdirSync(this.folder, { recursive: true });
	}

	save(tiddler: TW.Tiddler): void {
		const [fs, path] = [node.fs(), node.path()];
		const { title } = tiddler.fields;
		this.rescueFileMates(title);
		const old = $tw.boot.files[title];
		const file = this.fileFor(tiddler, old);
		const folder = path.dirname(file.filepath);
		const scratch = path.join(folder, SCRATCH_NAME);
		$tw.utils.saveTiddlerToFileSync(tiddler, { ...file, filepath: scratch });
		// A text without its fields would load as a stray tiddler, so a new one comes second. In an update the fields
		// come second, for their baseline must not speak of a text that is not there yet.
		const endings = !file.hasMetaFile ? [""] : old?.filepath === file.filepath ? ["", ".meta"] : [".meta", ""];
		for (const ending of endings) fs.renameSync(scratch + ending, file.filepath + ending);
		if (old && old.filepath !== file.filepath) this.remove(title);
		else if (old?.hasMetaFile && !file.hasMetaFile) fs.rmSync(`${old.filepath}.meta`, { force: true });
		$tw.boot.files[title] = file;
	}

	remove(title: string): void {
		this.rescueFileMates(title);
		const file = $tw.boot.files[title];
		for (const ending of file ? ["", ".meta"] : []) node.fs().rmSync(file?.filepath + ending, { force: true });
		delete $tw.boot.files[title];
	}

	/** Tells the server's own syncer that the disk is up to date with the wiki, so that it does not write again. */
	markSaved(title: string): void {
		const info = $tw.syncer?.tiddlerInfo;
		if (!info) return;
		if (this.wiki.tiddlerExists(title))
			info[title] = { changeCount: this.wiki.getChangeCount(title), adaptorInfo: $tw.boot.files[title] };
		else delete info[title];
	}

	/** A .json or .multids file can hold many tiddlers. Before one of them changes, the others get files of their own. */
	private rescueFileMates(title: string): void {
		const path = $tw.boot.files[title]?.filepath;
		if (!path || !/\.(json|multids|html?)$/i.test(path)) return;
		this.titlesByPath ??= groupBy(Object.keys($tw.boot.files), (one) => $tw.boot.files[one]?.filepath);
		const mates = this.titlesByPath.get(path)?.filter((one) => one !== title) ?? [];
		this.titlesByPath.delete(path);
		for (const mate of mates) {
			delete $tw.boot.files[mate];
			if (this.wiki.tiddlerExists(mate)) this.save(this.wiki.getTiddler(mate) as TW.Tiddler);
			this.markSaved(mate);
		}
	}

	private fileFor(tiddler: TW.Tiddler, old: TW.FileInfo | undefined): TW.FileInfo {
		const path = node.path();
		const { title, text = "" } = tiddler.fields;
		const options = { ...this.options, fileInfo: old };
		// In a .tid file, an empty line that ends in CR LF does not read back. Nor do some names of fields, anywhere.
		const needsJson =
			(text.includes("\r\n\r\n") && !tiddler.fields.type?.startsWith("text/plain")) ||
			Object.keys(tiddler.fields).some((name) => /^\s|\s$|^$|[\r\n]/.test(name));
		const file = $tw.utils.generateTiddlerFileInfo(
			tiddler,
			needsJson ? { ...options, extFilters: ["[[.json]]"] } : options,
		);
		const name = path.basename(file.filepath);
		if (cutToBytes(name, LONGEST_FILE_NAME) === name) return file;
		const filepath = $tw.utils.generateTiddlerFilepath(cutToBytes(title, 200), {
			...options,
			pathFilters: undefined,
			extension: path.extname(name),
		});
		return { ...file, filepath };
	}
}
