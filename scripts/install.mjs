// Installs the dependencies when one is missing or not the locked version, so that `npm start` and `npm test`
// work in a fresh clone. It is plain JavaScript because nothing that runs TypeScript is installed yet.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined);
const { dependencies, devDependencies } = readJson("package.json");
const locked = readJson("package-lock.json")?.packages;

function isInstalled(name) {
	const folder = `node_modules/${name}`;
	const installed = readJson(`${folder}/package.json`);
	return installed !== undefined && (!locked || installed.version === locked[folder]?.version);
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
	execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
}
