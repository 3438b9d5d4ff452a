import { type Json, type ModelName, type TimeValue, timeVariable } from "@sqlweft/core";
import { type Dialect, quoteName, splitName } from "@sqlweft/sql";
import type { Call } from "../macros/calls.ts";
import { own } from "../macros/definitions.ts";
import { bracket, type Expanded, flatten, isList } from "../macros/pieces.ts";
import { plainPredefined } from "../macros/plain-variables.ts";
import { isPredefinedTime, isRunTimeName, LOADING } from "../macros/predefined.ts";
import { printText } from "../macros/print.ts";
import { gatewayName, projectVariable } from "../macros/setting.ts";
import { findBlueprintVariable, findVariable } from "../macros/variables.ts";
import { found } from "./invoke.ts";
import type { PythonMacro } from "./types.ts";
import type { Answers } from "./worker.ts";

type Named = { name: string };

const TIME_NAMES = ["start", "end", "execution", "latest"].flatMap((moment) =>
  ["dt", "dtntz", "date", "ds", "ts", "tstz", "epoch", "millis", "hour"].map((form) => `${moment}_${form}`),
);
const PREDEFINED = [...TIME_NAMES, "runtime_stage", "this_model", "this_env", "model_kind_name", "default_catalog"];

export function qualified(name: ModelName, defaultCatalog: string | undefined, dialect: Dialect): string {
  const table = splitName(name);
  return quoteName({ ...table, catalog: table.catalog ?? (defaultCatalog || undefined) }, dialect);
}

/** What `evaluator.var`, `blueprint_var` and `locals` ask. Each answer counts as a use of the variable. */
export function variableAnswers({ expansion, site, frame }: Call, macro: PythonMacro): Answers {
  const { setting } = expansion;
  const { interval, executionTime } = setting.context ?? LOADING;
  const defaultCatalog = setting.context?.defaultCatalog ?? setting.host.defaultCatalog;
  const ownNames = [...(frame.auditArguments?.keys() ?? []), ...expansion.locals.map(({ name }) => name)];
  function expression(value: Expanded | undefined): Json | undefined {
    const sql = value && (isList(value) ? [bracket(flatten(value, site), site, "[")] : value);
    return sql && { $sql: printText(expansion.inspect(sql)) };
  }
  async function local(name: string): Promise<Json | undefined> {
    if (ownNames.includes(name)) return expression(await findVariable(expansion, name, site, frame));
    if (isRunTimeName(name)) expansion.noteRunTimeRead();
    const time = isPredefinedTime(name, setting) && timeVariable(name, interval, executionTime);
    if (time) return typedTime(time);
    if (name === "default_catalog") return defaultCatalog;
    if (name === "this_model_fqn")
      return setting.modelName && qualified(setting.modelName, defaultCatalog, setting.dialect);
    return plainPredefined(name, setting) ?? projectVariable(setting, name);
  }
  return {
    local: async ({ name }: Named) => found(await local(name)),
    localNames: () =>
      [...new Set([...ownNames, ...PREDEFINED])].filter(
        (name) =>
          !["this_model", "this_env", "model_kind_name"].includes(name) || plainPredefined(name, setting) !== undefined,
      ),
    variable: ({ name }: Named) => found(name === "gateway" ? gatewayName(setting) : projectVariable(setting, name)),
    variableNames: () => Object.keys(setting.definitions.variables ?? {}),
    async blueprint({ name }: Named) {
      const given = own(macro.blueprint, name);
      if (given === undefined) return found(expression(await findBlueprintVariable(expansion, name, site)));
      setting.record?.("blueprint", name);
      return [given];
    },
  };
}

function typedTime({ type, text }: TimeValue): Json {
  if (type === "text") return text;
  if (type === "number") return text.includes(".") ? { $float: text } : Number(text);
  return type === "date" ? { $date: text } : { $datetime: text };
}
