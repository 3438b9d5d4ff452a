import { existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { WeftError } from "@sqlweft/core";
import { readText } from "../files/text.ts";
import { overrideLayers } from "./environment.ts";
import { foldNames, merge } from "./merge.ts";
import { type ConfigNode, fromPlain, isNull, mappingAt } from "./node.ts";
import type { BaseLayer, Environment } from "./types.ts";
import { readYamlLayer } from "./yaml-layer.ts";

export const YAML_FILES = ["config.yaml", "config.yml", "sqlmesh.yaml", "sqlmesh.yml"];
const CODE_FILE = "config.ts";
const CONFIG_PY_HINT = `Write its settings in config.yaml, where each argument of Config(…) is a key. config.py can stay beside it.
  gateways:
    local:
      connection: { type: duckdb, database: db.duckdb }
  default_gateway: local
  model_defaults: { dialect: duckdb }
For os.environ, write "{{ env_var('NAME') }}". If it computes its settings, export the same keys from ${CODE_FILE}.`;

/** The project's file, under the user's own, under `SQLMESH__…` variables. */
export async function readLayers(
  root: string,
  configName: string | undefined,
  env: Environment,
  isFirst: boolean,
  baseLayer?: BaseLayer,
): Promise<ConfigNode> {
  const own = await readProjectLayer(root, configName, env, (file) => (isFirst ? file : join(root, file)));
  if (!own && !baseLayer) throw noConfiguration(root);
  const layers = own ? [own] : [];
  const home = resolve(env.SQLMESH_HOME || join(env.HOME || env.USERPROFILE || homedir(), ".sqlmesh"));
  const personal = home === root ? undefined : findFile(home, YAML_FILES, (file) => join(home, file));
  if (personal) layers.push(await readYamlFile(join(home, personal), join(home, personal), env));
  // The variables are one layer, or one that sets a connection's `type` would undo the others.
  const overrides = overrideLayers(env).reduce((lower, upper) => merge(lower, upper), mappingAt({ file: "" }));
  const merged = [...layers, overrides].map((layer) => foldNames(layer)).reduce((lower, upper) => merge(lower, upper));
  if (!baseLayer) return merged;
  const { layer, gateway } = baseLayer(merged, env);
  const choice = fromPlain({ default_gateway: gateway }, layer.at);
  return merge(merge(foldNames(layer), merged), choice);
}

async function readProjectLayer(
  root: string,
  configName: string | undefined,
  env: Environment,
  label: (file: string) => string,
): Promise<ConfigNode | undefined> {
  const file = findFile(root, [...YAML_FILES, CODE_FILE], label);
  if (!file) return undefined;
  if (file === CODE_FILE) {
    const { loadConfigModule } = await import("../code/config.ts");
    return fromPlain(await loadConfigModule(join(root, file), configName, env), { file: label(file) });
  }
  if (configName !== undefined && configName !== "config") {
    throw new WeftError(`--config chooses an export of ${CODE_FILE}, and this project is configured in YAML.`, {
      location: { file },
      hint: "Leave --config out, or use --gateway to choose a connection.",
    });
  }
  return readYamlFile(join(root, file), label(file), env);
}

async function readYamlFile(path: string, file: string, env: Environment): Promise<ConfigNode> {
  const node = await readYamlLayer(readText(path, file), file, env);
  if (isNull(node)) return mappingAt({ file });
  if (node.type === "mapping") return node;
  throw new WeftError("A configuration is a mapping of keys to values.", {
    location: node.valueAt,
    hint: "Write each key as `key: value`, with a space after the colon.",
  });
}

function findFile(directory: string, names: readonly string[], label: (name: string) => string): string | undefined {
  const [first, second] = names.filter((name) => existsSync(join(directory, name)));
  if (first === undefined || second === undefined) return first;
  throw new WeftError(`There are two configuration files, ${first} and ${second}.`, {
    location: { file: label(second) },
    hint: "Keep one of them.",
  });
}

function noConfiguration(root: string): WeftError {
  if (!existsSync(root))
    return new WeftError(`The directory ${root} does not exist.`, { hint: "Check the path given to -p." });
  if (!statSync(root).isDirectory()) {
    return new WeftError(`${root} is a file.`, { hint: "Give -p the project's directory." });
  }
  if (existsSync(join(root, "config.py"))) {
    return new WeftError("A Python configuration cannot be read. Python models, macros and signals need no change.", {
      location: { file: "config.py" },
      hint: CONFIG_PY_HINT,
    });
  }
  const above = projectAbove(root);
  return new WeftError(`There is no config.yaml, config.yml or ${CODE_FILE} in ${root}.`, {
    hint: above
      ? `There is a project in ${above}. Run this there, or name that directory with -p.`
      : "Run this in a project's directory, name one with -p, or start one with `weft init`.",
  });
}

function projectAbove(directory: string): string | undefined {
  const parent = dirname(directory);
  if (parent === directory) return undefined;
  const has = (name: string) => existsSync(join(parent, name));
  return has("models") && [...YAML_FILES, CODE_FILE, "dbt_project.yml"].some(has) ? parent : projectAbove(parent);
}
