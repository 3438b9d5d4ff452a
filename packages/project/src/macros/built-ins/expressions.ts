import type { Dialect } from "@sqlweft/sql";
import { bind } from "../arguments.ts";
import type { BuiltIn, Call } from "../calls.ts";
import { join, macroError, type Sql, wordOf } from "../pieces.ts";
import { identifierOf, isPlainName, quotedName, textOf } from "../values.ts";
import { choiceArgument, expanded, flagArgument, operands, textArgument, writer } from "./tools.ts";

async function someOperands(call: Call, options?: readonly string[]): Promise<Sql[]> {
  const all = await operands(call, options);
  if (all.length > 0) return all;
  throw macroError(call.site, `@${call.name} needs at least one value.`, `Write @${call.name}(a, b).`);
}

export function connective(word: "AND" | "OR"): BuiltIn {
  return async (call) => {
    const sql = writer(call);
    const conditions = (await operands(call)).filter((each) => each.length > 1 || wordOf(each[0]) !== "NULL");
    // Writing each after the word gives it the brackets that it needs there.
    const fitted = conditions.map((each) => sql`${word} ${each}`.slice(1));
    return fitted.length > 0 ? join(fitted, word, call.site) : sql`TRUE`;
  };
}

export function safeSum(operator: "+" | "-"): BuiltIn {
  return async (call) => {
    const sql = writer(call);
    const values = await someOperands(call);
    const allNull = join(
      values.map((value) => sql`${value} IS NULL`),
      "AND",
      call.site,
    );
    const total = join(
      values.map((value) => sql`COALESCE(${value}, 0)`),
      operator,
      call.site,
    );
    return sql`CASE WHEN ${allNull} THEN NULL ELSE ${total} END`;
  };
}

/** These engines would divide whole numbers to a whole number. */
const FRACTION_TYPES: Partial<Record<Dialect, string>> = { postgres: "DOUBLE PRECISION", trino: "DOUBLE" };

function divide(call: Call, dividend: Sql, divisor: Sql): Sql {
  const sql = writer(call);
  const type = FRACTION_TYPES[call.site.source.dialect];
  return type ? sql`CAST(${dividend} AS ${type}) / ${divisor}` : sql`${dividend} / ${divisor}`;
}

export const safeDivide: BuiltIn = async (call) => {
  const { numerator, denominator } = bind(call, ["numerator", "denominator"]);
  return divide(call, await expanded(call, numerator), writer(call)`NULLIF(${await expanded(call, denominator)}, 0)`);
};

export const haversineDistance: BuiltIn = async (call) => {
  const sql = writer(call);
  const args = bind(call, ["lat1", "lon1", "lat2", "lon2"], ["unit"]);
  const [lat1, lat2] = [await expanded(call, args.lat1), await expanded(call, args.lat2)];
  const haversine = (from: Sql, to: Sql) => sql`POWER(SIN(RADIANS(${divide(call, sql`${to} - ${from}`, sql`2`)})), 2)`;
  const east = haversine(await expanded(call, args.lon1), await expanded(call, args.lon2));
  const perMile = (await choiceArgument(call, args.unit, ["mi", "km"])) === "km" ? "1.60934" : "1.0";
  // 7922 is the Earth's diameter in miles.
  return sql`7922 * ASIN(SQRT(${haversine(lat1, lat2)} + COS(RADIANS(${lat1})) * COS(RADIANS(${lat2})) * ${east})) * ${perMile}`;
};

async function functionName(call: Call, written: Sql | undefined, fallback: string): Promise<string> {
  const name = await textArgument(call, written, fallback);
  if (name.split(".").every(isPlainName)) return name;
  throw macroError(
    written?.[0] ?? call.site,
    `\`${name}\` is not the name of a function.`,
    `Write one such as '${fallback}'.`,
  );
}

const TEXT_TYPES = {
  duckdb: "TEXT",
  postgres: "TEXT",
  snowflake: "VARCHAR",
  bigquery: "STRING",
  spark: "STRING",
  databricks: "STRING",
  trino: "VARCHAR",
};

export const surrogateKey: BuiltIn = async (call) => {
  const sql = writer(call);
  const { dialect } = call.site.source;
  const fields = (await someOperands(call, ["hash_function"])).map(
    (field) => sql`COALESCE(CAST(${field} AS ${TEXT_TYPES[dialect]}), '_sqlmesh_surrogate_key_null_')`,
  );
  const text = join(
    fields.flatMap((field, index) => (index === 0 ? [field] : [sql`'|'`, field])),
    "||",
    call.site,
  );
  const name = await functionName(call, call.args.find((each) => each.name === "hash_function")?.sql, "MD5");
  const bits = /^SHA(224|256|384|512)$/i.exec(name)?.[1];
  const isMd5 = name.toUpperCase() === "MD5";
  if (dialect === "trino" && (isMd5 || bits || /^SHA1$/i.test(name)))
    return sql`LOWER(TO_HEX(${name}(TO_UTF8(${text}))))`;
  if (dialect === "bigquery" && isMd5) return sql`TO_HEX(MD5(${text}))`;
  if (dialect === "postgres" && bits) return sql`ENCODE(${name}(CONVERT_TO(${text}, 'UTF8')), 'hex')`;
  return dialect === "snowflake" && bits ? sql`SHA2(${text}, ${bits})` : sql`${name}(${text})`;
};

export const pivot: BuiltIn = async (call) => {
  const sql = writer(call);
  const { expansion, frame, site } = call;
  const args = bind(
    call,
    ["column", "values"],
    ["alias", "agg", "cmp", "prefix", "suffix", "then_value", "else_value", "quote", "distinct"],
  );
  const column = await expanded(call, args.column);
  const aggregate = await functionName(call, args.agg, "SUM");
  const comparison = await choiceArgument(call, args.cmp, [
    "=",
    "!=",
    "<>",
    "<",
    "<=",
    ">",
    ">=",
    "LIKE",
    "ILIKE",
    "IS",
    "IS NOT",
  ]);
  const [prefix, suffix] = [await textArgument(call, args.prefix), await textArgument(call, args.suffix)];
  const matched = await expanded(call, args.then_value ?? sql`1`);
  const unmatched = await expanded(call, args.else_value ?? sql`0`);
  const distinct = (await flagArgument(call, args.distinct, false)) ? "DISTINCT " : "";
  const hasAlias = await flagArgument(call, args.alias, true);
  const quote = await flagArgument(call, args.quote, true);
  const items = (await expansion.items(args.values, frame)).map((value) => {
    const cell = sql`${aggregate}(${distinct}CASE WHEN ${column} ${comparison} ${value} THEN ${matched} ELSE ${unmatched} END)`;
    const name = prefix + textOf(expansion.inspect(value)) + suffix;
    const alias = quote ? quotedName(name, site) : identifierOf(name, site);
    return hasAlias ? sql`${cell} AS ${[alias]}` : cell;
  });
  return { items };
};
