import {
  type Dialect,
  formatName,
  type MappedSql,
  mapped,
  modelName,
  type ObjectName,
  quoteName,
  replaceTables,
  splitName,
  transpile,
} from "@sqlweft/sql";
import type { Column, Engine, Properties } from "../engine/contract.ts";
import { WeftError } from "../errors.ts";
import type { Audit, Model, ModelName, Scope, Template } from "../model/model.ts";
import type { RenderContext, Runtime, RuntimeStage } from "../model/runtime.ts";
import type { Instant, Interval } from "../time/types.ts";
import { blaming, explainSyntax, type Origin, type Rendered, toRendered } from "./rendered.ts";
import { repair } from "./repaired.ts";
import { modelStoredIn, type Sources } from "./sources.ts";

/** Everything that decides what a template turns into. */
export interface Rendering {
  readonly runtimes: Readonly<Record<string, Runtime>>;
  readonly engine: Pick<Engine, "dialect" | "defaultCatalog" | "quoteName">;
  readonly gateway: string;
  readonly environment?: string | undefined;
  readonly stage: RuntimeStage;
  readonly interval: Interval;
  readonly executionTime: Instant;
  readonly sources: Sources;
  /** Templates may change the warehouse: this is a build. */
  readonly mayWrite?: boolean | undefined;
  /** The model being written, and whether the batch adds to rows that its table holds. */
  readonly writing?:
    | { readonly model: ModelName; readonly continuesTable: boolean; readonly refillsTable?: boolean }
    | undefined;
}

const AUDITED_ROWS = "weft_audited_rows";

export function runtimeOf({ runtimes }: Pick<Rendering, "runtimes">, { format }: Scope): Runtime {
  const runtime = runtimes[format];
  if (runtime) return runtime;
  throw new WeftError(`State holds a model in the format "${format}", which this version of Weft cannot run.`, {
    hint: "Upgrade Weft.",
  });
}

export function withoutSecrets({ runtimes }: Pick<Rendering, "runtimes">, text: string): string {
  return Object.values(runtimes).reduce((shown, runtime) => runtime.redact?.(shown) ?? shown, text);
}

export function contextFor(rendering: Rendering, dialect: Dialect, model?: Model): RenderContext {
  const { engine, sources, stage, interval, executionTime, gateway, environment, writing } = rendering;
  const tableOf = (name: ModelName) => {
    const source = sources.find(name);
    return source && "table" in source ? source.table : undefined;
  };
  const resolveTable = (name: ModelName) => {
    const table = tableOf(name);
    return table && dialect === engine.dialect ? engine.quoteName(table) : quoteName(table ?? splitName(name), dialect);
  };
  return {
    stage,
    interval,
    executionTime,
    gateway,
    environment,
    model,
    thisModel: model && resolveTable(model.name),
    thisTable: model && (tableOf(model.name) ?? splitName(model.name)),
    defaultCatalog: engine.defaultCatalog,
    continuesTable: writing?.model === model?.name ? writing?.continuesTable : undefined,
    refillsTable: writing?.model === model?.name && writing?.refillsTable,
    warehouse: sources.warehouse && {
      ...sources.warehouse,
      mayWrite: rendering.mayWrite === true,
      dialect: engine.dialect,
      async resolve(text) {
        const location = model?.location ?? { file: "" };
        return (await prepareSql(rendering, mapped(text), dialect, { location })).text;
      },
    },
    resolveTable,
    columnsOf: (name) => columnsOf(rendering, name),
  };
}

/** A model that is inlined has no table to ask. */
async function columnsOf(rendering: Rendering, name: ModelName): Promise<readonly Column[] | undefined> {
  const { sources } = rendering;
  const source = sources.find(name);
  const { describe } = sources;
  if (!describe || !source || !("inline" in source)) return sources.columnsOf(name);
  const query = await renderQuery(rendering, source.inline);
  return blaming(query, () => describe(query.text));
}

/** Takes SQL whose macros are expanded to the engine's dialect, with a table or query in place of each model. */
export async function prepareSql(
  rendering: Rendering,
  sql: MappedSql,
  dialect: Dialect,
  origin: Origin,
  namesColumns = false,
): Promise<Rendered> {
  const { engine, sources } = rendering;
  const nameOf = (table: ObjectName) => modelName(table, engine.defaultCatalog);
  let current = sql;
  const finish = async (modelOf: (table: ObjectName) => ModelName | undefined): Promise<Rendered> => {
    const tables = (table: ObjectName) => columnsOf(rendering, modelOf(table) ?? nameOf(table));
    const reached = (stage: MappedSql) => {
      current = stage;
    };
    current = await repair(current, origin, { dialect: engine.dialect, namesColumns, tables, reached });
    const redact = (text: string) => withoutSecrets(rendering, text);
    return { ...toRendered(await resolveTables(rendering, current, modelOf), origin), redact };
  };
  try {
    if (dialect === engine.dialect) return await finish(nameOf);
    // Names resolve by the model's dialect, and what replaces them is in the engine's.
    const held = new Map<string, ModelName>();
    current = replaceTables(sql, dialect, (table) => {
      const name = sources.find(nameOf(table)) ? nameOf(table) : modelStoredIn(sources, table);
      if (name === undefined) return undefined;
      const placeholder = `weft_table_${held.size}`;
      held.set(placeholder, name);
      return placeholder;
    });
    const modelOf = (table: ObjectName) => held.get(formatName(table).toLowerCase());
    const tables = (table: ObjectName) => columnsOf(rendering, modelOf(table) ?? nameOf(table));
    current = await transpile(current, dialect, engine.dialect, tables);
    return await finish(modelOf);
  } catch (error) {
    throw explainSyntax(error, current, origin);
  }
}

async function resolveTables(
  rendering: Rendering,
  sql: MappedSql,
  nameOf: (table: ObjectName) => ModelName | undefined,
): Promise<MappedSql> {
  const { engine, sources } = rendering;
  const inlined = new Map<Model, string | undefined>();
  const replace = () =>
    replaceTables(sql, engine.dialect, (table) => {
      const name = nameOf(table);
      const source = name === undefined ? undefined : sources.find(name);
      if (!source) return undefined;
      if ("table" in source) return engine.quoteName(source.table);
      if ("query" in source) return `(${source.query})`;
      if (!inlined.has(source.inline)) inlined.set(source.inline, undefined);
      return inlined.get(source.inline);
    });
  const replaced = replace();
  if (inlined.size === 0) return replaced;
  for (const model of inlined.keys()) inlined.set(model, `(${(await renderQuery(rendering, model)).text})`);
  return replace();
}

export async function renderStatements(
  rendering: Rendering,
  scope: Scope,
  templates: readonly Template[] | undefined,
  context: RenderContext,
): Promise<Rendered[]> {
  const statements: Rendered[] = [];
  for (const template of templates ?? []) {
    for (const sql of await runtimeOf(rendering, scope).render(scope, template, context)) {
      statements.push(await prepareSql(rendering, sql, scope.dialect, template));
    }
  }
  return statements;
}

export function renderModelStatements(
  rendering: Rendering,
  model: Model,
  templates: readonly Template[] | undefined,
): Promise<Rendered[]> {
  return renderStatements(rendering, model, templates, contextFor(rendering, model.dialect, model));
}

export async function renderQuery(rendering: Rendering, model: Model): Promise<Rendered> {
  const { body, name, location } = model;
  if (body.type !== "query") {
    throw new WeftError(`${name} has no SQL query.`, { location, hint: `To see its rows: weft evaluate ${name}` });
  }
  const context = contextFor(rendering, model.dialect, model);
  const [query, another] = await runtimeOf(rendering, model).render(model, body.template, context);
  if (query && !another) return prepareSql(rendering, query, model.dialect, body.template, !model.columns);
  throw new WeftError(`The query of ${name} expands to ${query ? "several statements" : "nothing"}.`, {
    location: body.template.location,
    hint: "Its macros must give exactly one query.",
  });
}

/** A piece of a statement, such as a property's value or a merge filter. Only its macros are expanded. */
export async function renderFragment(rendering: Rendering, model: Model, template: Template): Promise<string> {
  const context = contextFor(rendering, model.dialect, model);
  const parts = await runtimeOf(rendering, model).render(model, template, context);
  return parts.map((part) => toRendered(part, template).text).join(" ");
}

/** A property whose value expands to nothing or NULL is left out. */
export async function renderProperties(
  rendering: Rendering,
  model: Model,
  templates: Readonly<Record<string, Template>> | undefined,
): Promise<Properties | undefined> {
  const entries: [string, string][] = [];
  for (const [key, template] of Object.entries(templates ?? {})) {
    const value = (await renderFragment(rendering, model, template)).trim();
    if (!/^(null)?$/i.test(value)) entries.push([key, value]);
  }
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** With `rows`, a query in the engine's dialect, the audit looks at those rows in place of the whole model. */
export async function renderAudit(rendering: Rendering, model: Model, audit: Audit, rows?: string): Promise<Rendered> {
  const dialect = audit.dialect ?? model.dialect;
  const context = contextFor(rendering, dialect, model);
  const thisModel = rows === undefined ? context.thisModel : AUDITED_ROWS;
  const sources: Sources = {
    ...rendering.sources,
    find: (name) =>
      rows !== undefined && name.toLowerCase() === AUDITED_ROWS ? { query: rows } : rendering.sources.find(name),
    columnsOf: (name) => rendering.sources.columnsOf(name.toLowerCase() === AUDITED_ROWS ? model.name : name),
  };
  const audited = { ...rendering, sources };
  const sql = await runtimeOf(rendering, model).renderAudit(model, audit, {
    ...context,
    thisModel,
    columnsOf: (name) => columnsOf(audited, name),
  });
  return prepareSql(audited, sql, dialect, audit.query ?? { location: audit.location });
}

/** SQL that a model's code hands over at run time. */
export function prepareText(rendering: Rendering, model: Model, text: string): Promise<Rendered> {
  return prepareSql(rendering, mapped(text.replace(/;\s*$/, "")), model.dialect, { location: model.location });
}
