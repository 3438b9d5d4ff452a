import { type Json, timeVariable, WeftError } from "@sqlweft/core";
import { own } from "./definitions.ts";
import { Expansion, type Frame } from "./expansion.ts";
import { type Expanded, isList, onlyLeaf, type Place, symbolOf, wordOf } from "./pieces.ts";
import { environmentList, isPredefinedTime, LOADING, thisModelSql } from "./predefined.ts";
import { gatewayName, projectVariable, type Setting } from "./setting.ts";
import { plainJson } from "./stored-values.ts";
import { bracketedItems, textOf } from "./values.ts";
import { findVariable } from "./variables.ts";

export function plainValue(value: Expanded): Json {
  const items = isList(value) ? value.items : bracketedItems(value);
  if (items || isList(value)) return (items ?? []).map(plainValue);
  const word = value.length === 1 ? wordOf(value[0]) : "";
  if (word === "NULL") return null;
  if (word === "TRUE" || word === "FALSE") return word === "TRUE";
  const text = textOf(value);
  const isNumber = onlyLeaf(symbolOf(value[0]) === "-" ? value.slice(1) : value)?.kind === "number";
  // An integer beyond 2^53 stays text rather than lose digits.
  if (isNumber && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER) return Number(text);
  return plainJson(onlyLeaf(value)?.value ?? text);
}

/** The predefined variables as plain values. */
export function plainPredefined(name: string, setting: Setting): Json | undefined {
  const { stage, interval, executionTime, environment } = setting.context ?? LOADING;
  if (isPredefinedTime(name, setting)) return timeVariable(name, interval, executionTime)?.text;
  if (name === "schemas" || name === "views") return environmentList(name, setting);
  if (name === "gateway") return gatewayName(setting);
  if (name === "this_model") return thisModelSql(setting);
  return own({ runtime_stage: stage, this_env: environment, model_kind_name: setting.kindName }, name);
}

/**
 * Variables for TypeScript and Jinja, which read them synchronously. So the model's own are expanded beforehand,
 * and each counts as used, or fails, only when it is read.
 */
export async function plainVariables(
  expansion: Expansion,
  site: Place,
  frame: Frame,
): Promise<(name: string) => Json | undefined> {
  const { setting } = expansion;
  const prepared = new Map<string, () => Json | undefined>();
  const { auditArguments, localIndex, blueprintName } = frame;
  const names = [
    ...(auditArguments?.keys() ?? []),
    ...setting.locals.slice(0, localIndex).map((local) => local.name),
    ...Object.keys(setting.definitions.blueprint ?? {}).filter((name) => name !== blueprintName),
  ];
  // A macro that is called from here prepares none, or it would call itself for ever.
  for (const name of new Set(setting.isPreparing ? [] : names)) {
    const reached: Parameters<NonNullable<Setting["record"]>>[] = [];
    const trial = new Expansion({ ...setting, isPreparing: true, record: (...use) => reached.push(use) });
    try {
      const value = await findVariable(trial, name, site, { auditArguments, localIndex });
      prepared.set(name, () => {
        for (const use of reached) setting.record?.(...use);
        for (const sql of (value && (isList(value) ? value.items : [value])) || []) expansion.inspect(sql);
        if (trial.dependsOnRunTime) expansion.noteRunTimeRead();
        expansion.isOpaque ||= trial.isOpaque;
        return value && plainValue(value);
      });
    } catch (error) {
      if (!(error instanceof WeftError)) throw error;
      prepared.set(name, () => {
        throw error;
      });
    }
  }
  return (name) => {
    const read = prepared.get(name);
    const value = read ? read() : (plainPredefined(name, setting) ?? projectVariable(setting, name));
    return value === undefined ? value : plainJson(value);
  };
}
