import { basename, dirname, join } from "node:path";
import { WeftError } from "@sqlweft/core";
import type { Environment } from "../config/types.ts";
import { didYouMean } from "../models/scalars.ts";
import { isRecord } from "../models/value.ts";
import { compileFile } from "./program/cache.ts";
import { runFresh } from "./program/run.ts";

/** The export called `name`, or else the default export or `config`, as plain data with the YAML's keys. */
export async function loadConfigModule(
  absoluteFile: string,
  name: string | undefined,
  env: Environment,
): Promise<unknown> {
  const root = dirname(absoluteFile);
  const file = basename(absoluteFile);
  const compiled = await compileFile(root, file, join(root, ".cache"));
  const { exports } = await runFresh(compiled, { roots: [root], env });
  const names = Object.keys(exports);
  const chosen = name ?? (names.includes("config") && !names.includes("default") ? "config" : "default");
  if (!names.includes(chosen)) {
    const others = names.filter((each) => isRecord(exports[each]));
    const choices = others.length > 0 ? `, or choose one with --config: ${others.join(", ")}` : "";
    const wanted = name === undefined ? "default" : `const ${name} =`;
    throw new WeftError(`${file} has no ${name === undefined ? "default export" : `export named \`${name}\``}.`, {
      location: { file },
      hint: didYouMean(chosen, others) ?? `Write \`export ${wanted} defineConfig({ … })\`${choices}.`,
    });
  }
  if (!isRecord(exports[chosen])) {
    throw new WeftError(`The export \`${chosen}\` is not a configuration.`, {
      location: { file },
      hint: "Make it `defineConfig({ … })`.",
    });
  }
  return toPlain(exports[chosen], [], file);
}

const MAX_DEPTH = 64;

function toPlain(value: unknown, path: readonly string[], file: string): unknown {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  if (typeof value === "bigint") return String(value);
  if (value === null || ["string", "number", "boolean"].includes(typeof value)) return value;
  if (path.length < MAX_DEPTH) {
    if (Array.isArray(value)) return value.map((item, index) => toPlain(item, [...path, String(index)], file));
    if (isRecord(value) && Object.prototype.toString.call(value) === "[object Object]") {
      const given = Object.entries(value).filter(([, item]) => item !== undefined);
      return Object.fromEntries(given.map(([key, item]) => [key, toPlain(item, [...path, key], file)]));
    }
  }
  throw new WeftError(`\`${path.slice(0, 8).join(".")}\` is not plain data.`, {
    location: { file },
    hint: "Use text, numbers, booleans, arrays and objects. Call a function, and `await` a promise, in this file.",
  });
}
