import { suggest, type WeftError } from "@sqlweft/core";
import type { Expansion, Frame } from "./expansion.ts";
import { type Expanded, isList, macroError, type Piece, type Place, parseAt, type Sql } from "./pieces.ts";
import { predefinedVariable, RUN_TIME_NAMES } from "./predefined.ts";
import { blueprintVariable, projectVariable } from "./setting.ts";
import { literalOf } from "./values.ts";

const USUAL_NAMES = [
  ...RUN_TIME_NAMES,
  "gateway",
  "model_kind_name",
  ...["start", "end", "execution"].flatMap((moment) => ["ds", "dt", "ts", "date"].map((form) => `${moment}_${form}`)),
];

/** Looks from the nearest definition outwards. */
export async function findVariable(
  expansion: Expansion,
  written: string,
  site: Place,
  frame: Frame,
): Promise<Expanded | undefined> {
  const name = written.toLowerCase();
  const { setting, locals } = expansion;
  const parameter = frame.parameters?.get(name);
  if (parameter) return parameter;
  const argument = frame.auditArguments?.get(name);
  if (argument) return expandElsewhere(expansion, argument, site, {});

  const local = (index: number) => {
    const found = locals[index];
    if (!found) return undefined;
    setting.record?.("locals", name);
    return expandElsewhere(expansion, found.body, site, { localIndex: index });
  };
  const { localIndex = locals.length } = frame;
  const value =
    local(locals.findLastIndex((each, index) => each.name === name && index < localIndex)) ??
    predefinedVariable(name, site, setting) ??
    (frame.blueprintName === name ? undefined : findBlueprintVariable(expansion, name, site));
  if (value) return value;
  const json = projectVariable(setting, name);
  return json === undefined ? local(locals.findLastIndex((each) => each.name === name)) : literalOf(json, site);
}

export function findBlueprintVariable(expansion: Expansion, name: string, site: Place): Promise<Expanded> | undefined {
  const sql = blueprintVariable(expansion.setting, name);
  if (sql === undefined) return undefined;
  return expandElsewhere(expansion, parseAt(sql, site), site, { blueprintName: name, localIndex: 0 });
}

/** Expands text from outside the template. Errors point into that text, and offsets in the result to `site`. */
export function expandElsewhere(expansion: Expansion, sql: Sql, site: Place, frame: Frame): Promise<Expanded> {
  return expansion.budget.spend(site, async () => moveTo(expansion, await expansion.evaluate(sql, frame), site));
}

/** Gives what came from other texts the offset of `site`. It is done once, on reaching the template itself. */
export function moveTo({ root }: Expansion, value: Expanded, { source, at }: Place): Expanded {
  if (source !== root) return value;
  const move = (piece: Piece): Piece => {
    if (piece.source === source) return piece;
    return piece.kind === "group"
      ? { ...piece, source, at, children: piece.children.map(move) }
      : { ...piece, source, at };
  };
  return isList(value) ? { items: value.items.map((item) => item.map(move)) } : value.map(move);
}

export function undefinedVariable({ setting, locals }: Expansion, name: string, site: Place, frame: Frame): WeftError {
  const { variables = {}, blueprint = {} } = setting.definitions;
  const lowerCase = name.toLowerCase();
  if (USUAL_NAMES.includes(lowerCase)) {
    const where = ["schemas", "views"].includes(lowerCase)
      ? "before_all and after_all"
      : "a model's query, statements and audits";
    return macroError(site, `@${name} has no value here.`, `It is for ${where}.`);
  }
  const near = suggest(name, [
    ...(frame.parameters?.keys() ?? []),
    ...(frame.auditArguments?.keys() ?? []),
    ...locals.map((local) => local.name),
    ...Object.keys(blueprint),
    ...Object.keys(variables),
    ...USUAL_NAMES,
  ]);
  const remedy = frame.auditArguments
    ? `Pass it where the model uses the audit, as in \`${name} := …\`, or give the audit \`defaults\`.`
    : `Define it under \`variables\` in the configuration, or with \`@DEF(${name}, …);\` before the query.`;
  return macroError(site, `The variable @${name} is not defined.`, near ? `Did you mean @${near}?` : remedy);
}
