export type * from "./config/types.ts";
export { listFiles } from "./files/list.ts";
export { readText } from "./files/text.ts";
export { parseYaml, type YamlDocument } from "./files/yaml.ts";
