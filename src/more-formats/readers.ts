// A bundle of its own, with the libraries. main.ts loads it when it is needed.

export { markdown } from "./markdown";
export { xlsx } from "./xlsx";
export { xml } from "./xml";
export { yaml } from "./yaml";
