import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { readText } from "../files/text.ts";
import { type ConfigNode, mappingAt, typedText } from "./node.ts";
import type { Environment } from "./types.ts";

const PREFIX = "sqlmesh__";

/** The process's variables on top of those in the named file, or else in the project's `.env`. */
export async function withDotenv(env: Environment, root: string, named: string | undefined): Promise<Environment> {
  const path = named ? resolve(named) : join(root, ".env");
  // Python's virtual environments are often in a directory of this name.
  if (!named && (!existsSync(path) || existsSync(`${path}/.`))) return { ...env };
  // Once bundled, a CommonJS package has only its default export.
  const { parse } = (await import("dotenv")).default;
  const text = readText(path, named || ".env");
  const merged: Record<string, string | undefined> = Object.fromEntries(
    Object.entries(env).filter(([, value]) => value !== undefined),
  );
  for (const [name, value] of Object.entries(parse(text))) {
    merged[name] ??= value.replace(
      /\$\{(\w+)(?::-([^}]*))?\}/g,
      (_, other: string, fallback: string | undefined) => merged[other] ?? fallback ?? "",
    );
  }
  return merged;
}

/** One layer for each `SQLMESH__A__B` variable. Errors name the variable in place of a file. */
export function overrideLayers(env: Environment): ConfigNode[] {
  return Object.keys(env)
    .filter((name) => name.toLowerCase().startsWith(PREFIX))
    .sort()
    .flatMap((name) => {
      const text = env[name];
      if (text === undefined) return [];
      const at = { file: `$${name}` };
      const leaf: ConfigNode = { type: "scalar", at, valueAt: at, value: typedText(text), text, fromEnvironment: name };
      const keys = name.toLowerCase().slice(PREFIX.length).split("__");
      return [keys.reduceRight<ConfigNode>((node, key) => mappingAt(at, [[key, node]]), leaf)];
    });
}
