import { bind, type Lambda, readLambda } from "../arguments.ts";
import { type BuiltIn, type Call, localFunction } from "../calls.ts";
import { readClock } from "../clock.ts";
import { evaluateConstant } from "../constants/evaluate.ts";
import { constantSql } from "../constants/values.ts";
import { checkSize } from "../limits.ts";
import { readLocal } from "../locals.ts";
import { interpolate } from "../names.ts";
import {
  type Expanded,
  flatten,
  hasStandIn,
  isList,
  macroError,
  onlyLeaf,
  parseAt,
  type Sql,
  sizeOf,
} from "../pieces.ts";
import { readReference } from "../references.ts";
import { gatewayName, projectVariable } from "../setting.ts";
import { bracketedItems, literalOf, textOf } from "../values.ts";
import { expandElsewhere, findBlueprintVariable, moveTo } from "../variables.ts";
import { expanded } from "./tools.ts";

export const conditional: BuiltIn = async (call) => {
  const args = bind(call, ["condition", "true"], ["false"]);
  const branch = call.expansion.decide(await expanded(call, args.condition), call.site) ? args.true : args.false;
  return branch ? call.expansion.evaluate(branch, call.frame) : [];
};

export const evaluate: BuiltIn = async (call) => {
  const sql = await expanded(call, bind(call, ["expression"]).expression);
  const { expansion, site } = call;
  return expansion.derive(async () =>
    constantSql(evaluateConstant(expansion.inspect(readClock(sql, expansion.setting)), site), site),
  );
};

/** The one way for text to become SQL. */
export const sqlFromText: BuiltIn = async (call) => {
  const { expansion, site, frame } = call;
  const { sql } = bind(call, ["sql"], ["into"]);
  const text = await expanded(call, sql);
  return expansion.derive(async () => {
    const written = textOf(expansion.inspect(text));
    // A string that is written in the call is a template, as `@'…'` is.
    const filled =
      onlyLeaf(sql)?.kind === "string" ? await interpolate(expansion, written, site, frame, "sql") : written;
    return expandElsewhere(expansion, parseAt(filled, site), site, frame);
  });
};

export const define: BuiltIn = async ({ expansion, inside, site }) => {
  expansion.locals.push(readLocal(inside, site));
  return [];
};

function variableOr(find: (call: Call, name: string) => Promise<Expanded> | Expanded | undefined): BuiltIn {
  return async (call) => {
    const args = bind(call, ["var_name"], ["default"]);
    const name = await expanded(call, args.var_name);
    if (hasStandIn(name)) {
      throw macroError(
        call.site,
        `@${call.name} needs a name that is known before the model runs.`,
        "Choose between names with @IF.",
      );
    }
    const value = await find(call, textOf(name).toLowerCase());
    return value ?? (args.default ? call.expansion.evaluate(args.default, call.frame) : literalOf(null, call.site));
  };
}

export const variable = variableOr(({ expansion: { setting }, site }, name) => {
  const value = name === "gateway" ? gatewayName(setting) : projectVariable(setting, name);
  return value === undefined ? undefined : literalOf(value, site, true);
});

export const blueprintVariable = variableOr(({ expansion, site }, name) =>
  findBlueprintVariable(expansion, name, site),
);

/** `@EACH(list, x -> …)`. The list may also be given as several arguments, and the function by its `@DEF` name. */
async function readLoop(call: Call, example: string) {
  const { expansion, frame, site } = call;
  const written = call.args.at(-1)?.sql ?? [];
  const reference = readReference(written, 0);
  const named = reference?.type === "variable" ? localFunction(expansion, reference.name.toLowerCase()) : undefined;
  const lambda: Lambda | undefined = named ?? readLambda(written);
  const lists = call.args.slice(0, -1);
  if (!lambda || lists.length === 0) {
    throw macroError(site, `@${call.name} takes a list and a function.`, `Write @${call.name}([a, b], ${example}).`);
  }
  const items: Sql[] = [];
  for (const { sql } of lists) {
    for (const item of lists.length === 1 ? await expansion.items(sql, frame) : [await expanded(call, sql)])
      items.push(item);
  }
  const apply = (...given: Sql[]) => {
    const values =
      lambda.parameters.length > given.length ? given.flatMap((value) => bracketedItems(value) ?? [value]) : given;
    if (values.length !== lambda.parameters.length) {
      const counts = `names ${lambda.parameters.length} values and is given ${values.length}`;
      throw macroError(
        written[0] ?? site,
        `This function ${counts}.`,
        `Write it as ${example}, or name each part of a tuple.`,
      );
    }
    const parameters = new Map(named ? [] : frame.parameters);
    for (const [index, name] of lambda.parameters.entries()) parameters.set(name, values[index] ?? []);
    return expansion.budget.spend(site, async () => {
      const value = await expansion.evaluate(lambda.body, named ? { parameters } : { ...frame, parameters });
      return named ? moveTo(expansion, value, site) : value;
    });
  };
  return { items, apply };
}

export const each: BuiltIn = async (call) => {
  const { items, apply } = await readLoop(call, "x -> x + 1");
  const results: Sql[] = [];
  let size = 0;
  for (const item of items) {
    const value = await apply(item);
    for (const result of isList(value) ? value.items : [value]) {
      if (result.length > 0) results.push(result);
      size += sizeOf(result);
    }
    checkSize(size, call.site);
  }
  return { items: results };
};

export const filter: BuiltIn = async (call) => {
  const { items, apply } = await readLoop(call, "x -> x > 1");
  const kept: Sql[] = [];
  for (const item of items)
    if (call.expansion.decide(flatten(await apply(item), call.site), call.site)) kept.push(item);
  return { items: kept };
};

export const reduce: BuiltIn = async (call) => {
  const { items, apply } = await readLoop(call, "(x, y) -> x + y");
  let result = items[0] ?? [];
  for (const item of items.slice(1)) result = flatten(await apply(result, item), call.site);
  return result;
};
