import { type Json, type Model, type ModelName, WeftError } from "@sqlweft/core";
import { formatName, modelName, type ObjectName, parseName } from "@sqlweft/sql";
import { HOLE, ifValid, tablesInQuery } from "../code/analysis/mentions.ts";
import { WITHOUT_ROWS } from "../code/files.ts";
import { hash } from "../code/program/sources.ts";
import type { Blueprint } from "../models/blueprints.ts";
import { buildModels } from "../models/build.ts";
import { collectingErrors, contextOn, type LoadContext } from "../models/context.ts";
import { type ModelDefinition, type PlainModel, plainDefinition } from "../models/definition.ts";
import { sortedSet } from "../models/dependencies.ts";
import { readDialect } from "../models/scalars.ts";
import { isPlain } from "../models/value.ts";
import { entriesOf, itemsOf, plainBlueprintValue, plainProperty } from "./properties.ts";
import { asMacro, type FoundPython, readPython } from "./read.ts";
import { mentionedIn, storePythonTask } from "./task.ts";
import type { PythonTask } from "./types.ts";
import { workerOf } from "./worker.ts";

/** The query of a model with `is_sql` is a call of this macro, which is its function. Fingerprints hold the name. */
const QUERY_MACRO = "python_model";

type Values = Readonly<Record<string, Json>>;

interface Loaded {
  readonly model: Model;
  /** Tables that its queries name without `resolve_table`. */
  readonly queried: readonly ModelName[];
}

/** The models that these Python files define. `others` are the rest of the project's. */
export async function loadPythonModels(
  files: readonly string[],
  context: LoadContext,
  others: readonly Model[],
  errors: WeftError[],
): Promise<Model[]> {
  const loaded: Loaded[] = [];
  const failures: WeftError[] = [];
  for (const found of await readPython(context.project, "model", files, failures)) {
    await collectingErrors(failures, async () => {
      const build = found.options.is_sql ? buildSqlModels : buildFrameModels;
      for (const blueprint of writtenBlueprints(found)) loaded.push(...(await build(found, context, blueprint)));
    });
  }
  errors.push(...failures);
  return withQueriedModels(loaded, others);
}

/** A list of dicts. A macro's blueprints are SQL, and `buildModels` expands those. */
function writtenBlueprints({ options }: FoundPython): (Values | undefined)[] {
  const dicts = (entriesOf(options.blueprints) ? [options.blueprints] : itemsOf(options.blueprints))?.map(entriesOf);
  if (!dicts?.every((entries) => entries !== undefined)) return [undefined];
  return dicts.map((entries) => Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value])));
}

function define(found: FoundPython, context: LoadContext, blueprint: Values | undefined, body: PlainModel["body"]) {
  const { location, program } = found.stored;
  const locationOf = (label: string) => ({ file: location.file, line: found.propertyLines[label] ?? found.line });
  const { is_sql: _, ...options } = found.options;
  const written = { plain: options.dialect || context.project.dialect, label: "dialect" };
  const dialect = readDialect({ ...written, dialect: context.project.dialect, location: locationOf("dialect") });
  const properties = Object.fromEntries(
    Object.entries(options)
      .filter(([, value]) => value !== null)
      .map(([label, value]) => [label, plainProperty(value, { dialect, label, location: locationOf(label) })]),
  );
  if (blueprint) {
    const entries = Object.entries(blueprint).map(([name, value]) => [name, plainBlueprintValue(value)]);
    properties.blueprints = entries.length > 0 ? [Object.fromEntries(entries)] : undefined;
  }
  const [entry, ...helpers] = program.files.filter(({ text }) => text !== "");
  const sourceText = [entry?.text, ...helpers.map(({ path, text }) => `# ${path}\n${text}`)].join("\n");
  const otherFiles = [...helpers.map(({ path }) => path), ...found.dataFiles];
  return plainDefinition({ properties, body, location, locationOf, sourceText, otherFiles }, dialect);
}

async function buildSqlModels(found: FoundPython, context: LoadContext, blueprint?: Values): Promise<Loaded[]> {
  const { location } = found.stored;
  const source = { ...asMacro(found), blueprint };
  const macro = { digest: hash([found.digest, mentionedIn(blueprint ?? {}, found)]), source, location };
  const library = {
    ...context.library,
    code: new Map(context.library.code).set(QUERY_MACRO, macro),
    codeSources: { ...context.library.codeSources, [QUERY_MACRO]: source },
  };
  const template = { text: `@${QUERY_MACRO}()`, location };
  const definition = define(found, context, blueprint, { type: "query", template });
  return (await buildModels(definition, { ...context, library })).map((model) => ({ model, queried: [] }));
}

async function buildFrameModels(found: FoundPython, context: LoadContext, written?: Values): Promise<Loaded[]> {
  const definition = define(found, context, written, { type: "code", ...storePythonTask(found, context) });
  const blueprints: Values[] = [];
  const models = await buildModels(withDefaultKind(definition, context), context, (model, blueprint) => {
    checkModel(model, found);
    blueprints.push(written ?? asExpressions(blueprint));
    return model;
  });
  const loaded: Loaded[] = [];
  for (const [index, model] of models.entries()) {
    const task = storePythonTask(found, contextOn(context, model.gateway), blueprints[index]);
    const { resolved = [], queried = [] } = definition.properties.has("depends_on")
      ? {}
      : await findTables(task.source, model, context);
    const dependsOn = sortedSet([...model.dependsOn, ...resolved]);
    loaded.push({ model: { ...model, body: { type: "code", ...task }, dependsOn }, queried });
  }
  return loaded;
}

function asExpressions(blueprint: Blueprint = {}): Values {
  return Object.fromEntries(Object.entries(blueprint).map(([name, $sql]) => [name, { $sql }]));
}

/** A project whose models are views by default does not mean these. */
function withDefaultKind(definition: ModelDefinition, { defaults }: LoadContext): ModelDefinition {
  const kind = defaults.replaceable.get("kind");
  if (definition.properties.has("kind") || !kind || !isPlain(kind) || !/^view$/i.test(String(kind.plain))) {
    return definition;
  }
  return { ...definition, properties: new Map(definition.properties).set("kind", { ...kind, plain: "FULL" }) };
}

function checkModel({ kind, columns }: Model, { stored, propertyLines }: FoundPython): void {
  const { location } = stored;
  if (WITHOUT_ROWS.includes(kind.name)) {
    throw new WeftError(`A Python model that makes rows cannot be of kind ${kind.name}.`, {
      location: { ...location, line: propertyLines.kind ?? location.line },
      hint: 'Give it a kind whose table it fills, such as `kind="FULL"`, or return a query and add `is_sql=True`.',
    });
  }
  if (!columns) {
    const hint = 'Write `columns={"id": "bigint", "name": "text"}`.';
    throw new WeftError("A Python model needs `columns`.", { location, hint });
  }
}

async function findTables(task: PythonTask, { dialect }: Model, { project }: LoadContext) {
  const { key, program, variables, blueprint, location, defaultCatalog } = task;
  const { names, queries } = await workerOf(project).call<{ names: string[]; queries: string[] }>(
    "tables",
    { module: program.files[0]?.module, key, variables, blueprint, dialect },
    { location },
  );
  const known = (tables: ObjectName[]) =>
    tables
      .filter((table) => !formatName(table).toLowerCase().includes(HOLE))
      .map((table) => modelName(table, defaultCatalog));
  return {
    resolved: known(names.flatMap((name) => ifValid(() => [parseName(name, dialect)]))),
    queried: known(queries.flatMap((sql) => tablesInQuery(sql, dialect))),
  };
}

/** A model that a query names is a parent too, unless it is downstream: code may read that for a watermark. */
function withQueriedModels(loaded: readonly Loaded[], others: readonly Model[]): Model[] {
  const parents = new Map([...others, ...loaded.map(({ model }) => model)].map((each) => [each.name, each.dependsOn]));
  function isUpstream(name: ModelName, of: ModelName): boolean {
    const reached = new Set(parents.get(of));
    for (const each of reached) for (const parent of parents.get(each) ?? []) reached.add(parent);
    return reached.has(name);
  }
  return loaded.map(({ model, queried }) => {
    const added = queried.filter((name) => parents.has(name) && !isUpstream(model.name, name));
    const dependsOn = sortedSet([...model.dependsOn, ...added]);
    parents.set(model.name, dependsOn);
    return { ...model, dependsOn };
  });
}
