import { type Json, type Model, type ModelName, type Session, WeftError } from "@sqlweft/core";
import { formatName, modelName, quoteName, splitName, translateType } from "@sqlweft/sql";
import type { Call } from "../macros/calls.ts";
import type { MacroArgument } from "../macros/code-macros.ts";
import { own } from "../macros/definitions.ts";
import { flatten, locationOf, parseAt } from "../macros/pieces.ts";
import { plainVariables } from "../macros/plain-variables.ts";
import { isRunTimeName, thisModelSql } from "../macros/predefined.ts";
import { printText } from "../macros/print.ts";
import { projectVariable } from "../macros/setting.ts";
import { expandElsewhere } from "../macros/variables.ts";
import { invoke, queryAnswers, readTableName } from "./invoke.ts";
import { qualified, variableAnswers } from "./macro-variables.ts";
import { isPython, type PythonMacro } from "./types.ts";
import type { Answers } from "./worker.ts";

type Named = { name: string };

/** The SQL that a Python macro stands for. */
export async function callPythonMacro(
  call: Call,
  macro: PythonMacro,
  args: readonly MacroArgument[],
): Promise<string | readonly string[] | undefined> {
  const { expansion, site } = call;
  const { setting } = expansion;
  const { context, host } = setting;
  const { dialect } = site.source;
  if (!context) await recordMentions(call, macro);
  const thisModel = thisModelSql(setting);
  const parameters = {
    dialect,
    engineDialect: context?.warehouse?.dialect ?? dialect,
    defaultCatalog: context?.defaultCatalog ?? host.defaultCatalog,
    arguments: args.map((argument) => ({ ...argument, isTable: argument.sql === thisModel && !/^\(/.test(thisModel) })),
  };
  const answers = { ...variableAnswers(call, macro), ...warehouseAnswers(call) };
  try {
    return (await invoke<string | string[] | null>("macro", macro, host, parameters, answers)) ?? undefined;
  } catch (error) {
    if (!(error instanceof WeftError) || error.constructor !== WeftError || macro.kind === "model") throw error;
    const { file, line } = locationOf(site);
    const { location, hint, cause } = error;
    // Without a traceback, the fault is in the call.
    if (location === macro.location) throw new WeftError(error.message, { location: locationOf(site), hint, cause });
    throw new WeftError(`${error.message}\n@${call.name} is called at ${file}:${line}.`, { location, hint, cause });
  }
}

/** A plan stores only the macros and variables in use, and a branch that runs later may need more of them. */
async function recordMentions({ expansion, site, frame }: Call, macro: PythonMacro): Promise<void> {
  const { setting } = expansion;
  expansion.isOpaque ||= macro.dependsOnRun;
  const names = new Set(macro.mentions.filter((name) => !isRunTimeName(name)));
  if (names.size === 0) return;
  const variable = await plainVariables(expansion, site, frame);
  for (const name of names) {
    const other = own(setting.definitions.macros, name);
    if (other !== undefined) setting.record?.("macros", name);
    for (const mention of isPython(other) ? (other as PythonMacro).mentions : []) names.add(mention);
    projectVariable(setting, name);
    try {
      variable(name);
    } catch (error) {
      // It fails only if the code reads it.
      if (!(error instanceof WeftError)) throw error;
    }
  }
}

function warehouseAnswers({ expansion, site, frame }: Call): Answers {
  const { setting } = expansion;
  const { context } = setting;
  const { dialect } = site.source;
  const engine = context?.warehouse?.dialect ?? dialect;
  const catalog = context?.defaultCatalog ?? setting.host.defaultCatalog;
  function nameOf(written: string): ModelName {
    if (context?.model && written === context.thisModel) return context.model.name;
    const table = readTableName(written, dialect);
    return catalog === undefined ? formatName(table) : modelName(table, catalog);
  }
  const columnsOf = async (name: string) => context?.columnsOf(nameOf(name));
  async function query(sql: string) {
    const warehouse = context?.warehouse;
    if (!warehouse) {
      const hint = "Look at `evaluator.runtime_stage` first, and give SQL that needs no query at other stages.";
      throw new WeftError("A macro cannot query the warehouse here.", { hint });
    }
    const resolved = await warehouse.resolve(sql);
    return warehouse.withSession((session: Session) => session.query(resolved));
  }
  function describe(model: Model): Json {
    const tables = context?.warehouse?.tables() ?? [];
    const isModel = (name: ModelName) => tables.length === 0 || tables.some((each) => each.model.name === name);
    const dependsOn = model.dependsOn.filter((name) => name !== model.name);
    return {
      name: qualified(model.name, catalog, dialect),
      model: model.name,
      table: context?.resolveTable(model.name),
      dependsOn: dependsOn.map((name) => qualified(name, catalog, dialect)),
      parents: dependsOn.filter(isModel).map((name) => qualified(name, catalog, dialect)),
    };
  }
  return {
    ...queryAnswers(query, columnsOf, engine),
    async columns({ name }: Named) {
      // The code compares them with types of its own dialect.
      const columns = await columnsOf(name);
      return columns?.map((column) => ({ ...column, type: translateType(column.type, engine, dialect) }));
    },
    resolveTable: ({ name }: Named) =>
      context?.resolveTable(nameOf(name)) ?? quoteName(splitName(nameOf(name)), dialect),
    snapshot({ name }: Named) {
      const models = [context?.model, ...(context?.warehouse?.tables().map(({ model }) => model) ?? [])];
      const model = models.find((each) => each?.name === nameOf(name));
      return model && describe(model);
    },
    async expand({ sql }: { sql: string }) {
      return printText(
        expansion.inspect(flatten(await expandElsewhere(expansion, parseAt(sql, site), site, frame), site)),
      );
    },
  };
}
