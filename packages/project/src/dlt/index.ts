export { type Location, locationOf } from "./connection.ts";
export { type ModelFile, planModelFiles, writeModelFiles } from "./files.ts";
export { type Pipeline, readPipeline } from "./pipeline.ts";
