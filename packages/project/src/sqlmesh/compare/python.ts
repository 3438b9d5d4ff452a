// Python models and macros. The worker compares their code: see weft_python/former.py.
import { canonicalJson, type Json, type Model } from "@sqlweft/core";
import { type Dialect, normalizeSql } from "@sqlweft/sql";
import type { ProjectConfig } from "../../config/types.ts";
import { own, storedDefinitions } from "../../macros/definitions.ts";
import { isRecord } from "../../macros/stored-values.ts";
import type { LoadContext } from "../../models/context.ts";
import { isPython, type PythonMacro, type PythonTask, type StoredPython } from "../../python/types.ts";
import { workerOf } from "../../python/worker.ts";
import type { StoredNode } from "../state/records.ts";
import { pythonFunctionOf } from "./python-function.ts";
import { storedBlueprintValues, variablesAsCurrent } from "./variables.ts";

/** The working copy is imported once for each takeover. */
const imported = new WeakSet<LoadContext["library"]>();

export async function pythonDifference(
  node: StoredNode,
  model: Model,
  context: LoadContext,
): Promise<string | undefined> {
  const { project, library } = context;
  const stored = Object.fromEntries(
    Object.entries(node.python_env).filter(([name]) => !name.startsWith("__sqlmesh__")),
  );
  const main = pythonFunctionOf(model);
  const entrypoint = node.entrypoint ?? /^@(\w+)\(\)$/.exec(node.query ?? "")?.[1];
  if (main && entrypoint === undefined) return "it was written in another language";
  const entries = main ? [entryOf(entrypoint ?? "", main)] : [];
  const macros = storedDefinitions(model).macros ?? {};
  for (const [name, macro] of Object.entries(macros)) {
    if (macro === main || own(model.uses?.data, `macro ${name}`) === undefined) continue;
    const storedName = Object.keys(stored).find((each) => each.toLowerCase() === name);
    if (!isPython(macro) || storedName === undefined) return `its macro ${name} differs`;
    entries.push(entryOf(storedName, macro));
  }
  const isFirst = !imported.has(library);
  imported.add(library);
  const { location } = model;
  const name = await workerOf(project).call<string | null>("former", { stored, entries, isFirst }, { location });
  if (name !== null) return `\`${name}\` in its Python differs`;
  return main && valuesDifference(node, model, main, project);
}

function entryOf(name: string, { kind, key, location }: StoredPython) {
  return { name, kind, key, file: location.file };
}

/** For a model that is a function. A macro's variables are compared when the text that calls it is expanded. */
function valuesDifference(node: StoredNode, model: Model, main: StoredPython, project: ProjectConfig) {
  const definitions = storedDefinitions(model);
  const isTask = model.body.type === "code";
  const available: Record<string, Json> = {
    ...(project.storedVariables ?? project.variables),
    gateway: project.gateway,
  };
  const mentioned = isTask ? (main as PythonTask).variables : definitions.variables;
  const former = variablesAsCurrent(node, project);
  const variable = Object.keys({ ...former, ...mentioned }).find(
    (name) => !isSameValue(own(former, name), own(available, name), model.dialect),
  );
  if (variable !== undefined) return `its variable ${variable} differs`;
  const jinja = Object.entries(definitions.jinja ?? {}).find(
    ([name, { text }]) => own(node.jinja_macros?.root_macros, name)?.definition.trim() !== text,
  );
  if (jinja) return `its Jinja macro ${jinja[0]} differs`;

  const written = Object.entries(definitions.blueprint ?? {}).map(([name, $sql]) => [name, { $sql }] as const);
  const given = { ...Object.fromEntries(written), ...(main as PythonMacro | PythonTask).blueprint };
  const stored = storedBlueprintValues(node);
  const used = isTask ? (main as PythonTask).blueprint : definitions.blueprint;
  const name = Object.keys({ ...stored, ...used }).find(
    (each) => !isSameValue(own(stored, each), own(given, each), model.dialect),
  );
  return name && `its blueprint variable ${name} differs`;
}

/** Stored variables and packed Python values spell floats, tuples and dictionaries differently. */
function isSameValue(a: Json | undefined, b: Json | undefined, dialect: Dialect): boolean {
  function form(value: Json | undefined): unknown {
    if (Array.isArray(value)) return value.map(form);
    if (!isRecord(value)) return value;
    if (typeof value.$sql === "string") return { $sql: normalizeSql(value.$sql, dialect) };
    if (value.$float !== undefined) return { $float: Number(value.$float) };
    if (value.$tuple) return form(value.$tuple);
    const entries = Array.isArray(value.$dict) ? (value.$dict as [Json, Json][]) : Object.entries(value);
    return Object.fromEntries(entries.map(([key, item]) => [key, form(item)]));
  }
  return canonicalJson([form(a), a === undefined]) === canonicalJson([form(b), b === undefined]);
}
