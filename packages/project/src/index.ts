export { loadConfiguration } from "./config/index.ts";
export type * from "./config/types.ts";
export { listFiles } from "./files/list.ts";
export { readText } from "./files/text.ts";
export { parseYaml, type YamlDocument } from "./files/yaml.ts";
export * from "./code/api.ts";
export { createExternalModels } from "./external/create.ts";
export { type LoadedProject, loadProject } from "./load.ts";
export { NATIVE_FORMAT } from "./models/context.ts";
