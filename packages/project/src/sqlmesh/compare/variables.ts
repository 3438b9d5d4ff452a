// SQLMesh stores the variables that a model uses as the text of a Python dictionary.
import { canonicalJson, type Json, WeftError } from "@sqlweft/core";
import { compile, Dict, Float, hostFunction, JinjaError, Sequence, toPlain, toText, type Value } from "@sqlweft/jinja";
import { type Dialect, quoteString } from "@sqlweft/sql";
import type { ProjectConfig } from "../../config/types.ts";
import { own } from "../../macros/definitions.ts";
import { isRecord, plainJson } from "../../macros/stored-values.ts";
import type { Blueprint } from "../../models/blueprints.ts";
import type { StoredNode } from "../state/records.ts";

/** Jinja's literals are Python's, so its evaluator reads them, and can run nothing else. */
const CONSTRUCTORS = {
  SqlValue: hostFunction((_, keywords) => ({ $sql: keywords.get("sql") })),
};

/** In the form of the project's own. A credential stands for itself by name, so its value goes no further than here. */
export function variablesAsCurrent(node: StoredNode, project: ProjectConfig): Record<string, Json> {
  const stored = Object.entries(readDictionary(node.python_env.__sqlmesh__vars__?.payload));
  return Object.fromEntries(
    stored.map(([name, value]) => {
      const current = own(project.storedVariables, name);
      const isSecret = current !== undefined && JSON.stringify(current).includes('{"$secret":');
      if (!isSecret) return [name, value];
      return [name, canonicalJson(plainJson(value)) === canonicalJson(project.variables[name]) ? current : "***"];
    }),
  );
}

export function storedBlueprintValues(node: StoredNode): Record<string, Json> {
  return readDictionary(node.python_env.__sqlmesh__blueprint__vars__?.payload);
}

export function storedBlueprint(node: StoredNode, dialect: Dialect): Blueprint {
  const asSql = (value: Json | undefined): string => {
    if (isRecord(value)) return typeof value.$sql === "string" ? value.$sql : JSON.stringify(value);
    if (Array.isArray(value)) return `[${value.map(asSql).join(", ")}]`;
    return typeof value === "string" ? quoteString(value, dialect) : String(value);
  };
  const values = storedBlueprintValues(node);
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, asSql(value)]));
}

function readDictionary(payload = "{}"): Record<string, Json> {
  try {
    const { stored } = compile(`{% set stored = ${payload} %}`).module(CONSTRUCTORS);
    if (stored instanceof Dict) {
      return Object.fromEntries(stored.entries().map(([name, value]) => [toText(name).toLowerCase(), asStored(value)]));
    }
  } catch (error) {
    if (!(error instanceof JinjaError)) throw error;
  }
  throw new WeftError("Its variables are of a type that Weft cannot read.");
}

/** In the form of `ProjectConfig.storedVariables`. */
function asStored(value: Value): Json {
  if (value instanceof Float) return Number.isInteger(value.value) ? { $float: value.value } : value.value;
  if (value instanceof Sequence) return value.items.map(asStored);
  if (value instanceof Dict)
    return Object.fromEntries(value.entries().map(([key, item]) => [toText(key), asStored(item)]));
  const plain = toPlain(value);
  return typeof plain === "bigint" ? String(plain) : (plain as Json);
}
