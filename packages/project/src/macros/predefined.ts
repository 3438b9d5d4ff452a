import { isTimeVariable, type RenderContext, timeLiteral, timeVariable } from "@sqlweft/core";
import { quoteName, splitName } from "@sqlweft/sql";
import { own } from "./definitions.ts";
import { bracket, join, type Leaf, leaf, type Place, type Sql } from "./pieces.ts";
import { gatewayName, type Setting } from "./setting.ts";
import { literalOf } from "./values.ts";

const DAY = 86_400_000;
/** What run-time variables are while the project loads. */
export const LOADING: Pick<RenderContext, "stage" | "interval" | "executionTime" | "environment"> = {
  stage: "loading",
  interval: { start: 0, end: DAY },
  executionTime: 0,
  environment: "prod",
};

export const RUN_TIME_NAMES = ["runtime_stage", "this_env", "this_model", "schemas", "views"];

export const isRunTimeName = (name: string): boolean => isTimeVariable(name) || RUN_TIME_NAMES.includes(name);

/** A FULL or VIEW model has no interval to speak of, so there a project's own `start_date` is not hidden. */
export function isPredefinedTime(name: string, { kindName, definitions }: Setting): boolean {
  if (!isTimeVariable(name)) return false;
  const isOwn = own(definitions.variables, name) !== undefined || own(definitions.blueprint, name) !== undefined;
  return !(isOwn && /^(start|end)_/.test(name) && (kindName === "FULL" || kindName === "VIEW"));
}

export function thisModelSql({ context, modelName, dialect }: Setting): string | undefined {
  return context?.thisModel ?? (modelName === undefined ? undefined : quoteName(splitName(modelName), dialect));
}

/** `@schemas` and `@views`, which only `before_all` and `after_all` have. */
export function environmentList(
  name: "schemas" | "views",
  { context, modelName }: Setting,
): readonly string[] | undefined {
  if (modelName !== undefined) return undefined;
  return context ? (context[name] ?? []) : [name === "schemas" ? "a_schema" : "a_schema.a_view"];
}

export function predefinedVariable(name: string, place: Place, setting: Setting): Sql | undefined {
  const { context } = setting;
  const { stage, interval, executionTime, environment } = context ?? LOADING;
  const standIn = (piece: Leaf): Leaf => (context ? piece : { ...piece, standsFor: `@${name}` });
  const text = (value: string) =>
    literalOf(value, place).map((piece) => (piece.kind === "group" ? piece : standIn(piece)));
  const time = isPredefinedTime(name, setting) && timeVariable(name, interval, executionTime);
  if (time) {
    const sql = timeLiteral(time, place.source.dialect);
    if (time.type === "number") return [standIn(leaf("number", sql, place))];
    return [standIn({ ...leaf("atom", sql, place), value: time.text, isTime: time.type !== "text" })];
  }
  switch (name) {
    case "runtime_stage":
      return text(stage);
    case "this_env":
      return environment === undefined ? literalOf(null, place) : text(environment);
    case "this_model": {
      const sql = thisModelSql(setting);
      return sql === undefined ? undefined : [standIn(leaf("atom", sql, place))];
    }
    case "schemas":
    case "views": {
      const names = environmentList(name, setting);
      const items = names?.map((each) => (name === "views" ? [standIn(viewName(each, place))] : text(each)));
      return items && [bracket(join(items, ",", place), place)];
    }
    case "gateway":
      return literalOf(gatewayName(setting), place);
    case "model_kind_name":
      return setting.kindName === undefined ? undefined : literalOf(setting.kindName, place);
    default:
      return undefined;
  }
}

function viewName(name: string, place: Place): Leaf {
  return { ...leaf("atom", quoteName(splitName(name), place.source.dialect), place), value: name };
}
