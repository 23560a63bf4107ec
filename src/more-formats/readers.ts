// Each export becomes a TiddlyWiki module of type `importreader`.

export { markdown } from "./markdown";
export { xlsx } from "./xlsx";
export { xml } from "./xml";
export { yaml } from "./yaml";
