// The plugin's modules. The build makes a TiddlyWiki module of each export, as src/build/plugins.ts lists them.

import { ActionJson } from "./action-json";

export { operators } from "./operators";

export const widgets = { "action-json": ActionJson };
