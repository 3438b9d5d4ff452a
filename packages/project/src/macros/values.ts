import type { Json } from "@sqlweft/core";
import { type Dialect, normalizeIdentifier, quoteIdentifier, quoteString, stringValue } from "@sqlweft/sql";
import { bracket, isGroup, join, type Leaf, leaf, onlyLeaf, type Place, type Sql, split, wordOf } from "./pieces.ts";
import { print, printText } from "./print.ts";
import { isRecord, wholeFloat } from "./stored-values.ts";

const RESERVED = new Set(
  `all analyse analyze and any array as asc between both by case cast check collate column constraint create cross
  current_date current_time current_timestamp current_user default desc distinct do else end except exists false fetch
  for foreign from full grant group having ilike in inner intersect into is join lateral leading left like limit natural
  not null offset on only or order outer pivot primary qualify references returning right select some table then to
  trailing true union unique unpivot user using values when where window with`.split(/\s+/),
);

/** A variable's value as SQL. A list is a tuple, or with `asArray` an array. */
export function literalOf(value: Json | undefined, place: Place, asArray = false): Sql {
  const { dialect } = place.source;
  if (value === null || value === undefined) return [leaf("word", "NULL", place)];
  if (typeof value === "boolean") return [leaf("word", value ? "TRUE" : "FALSE", place)];
  if (typeof value === "string") return [leaf("string", quoteString(value, dialect), place)];
  if (typeof value === "number") return numberOf(String(value), place);
  if (wholeFloat(value) !== undefined) return numberOf(`${wholeFloat(value)}.0`, place);
  if (isRecord(value)) return [{ ...leaf("atom", mappingSql(value, place), place), value }];
  const items = value.map((item) => literalOf(item, place, asArray));
  return asArray ? arrayOf(items, place) : [bracket(join(items, ",", place), place)];
}

export function numberOf(text: string, place: Place): Sql {
  return text.startsWith("-")
    ? [leaf("symbol", "-", place), leaf("number", text.slice(1), place)]
    : [leaf("number", text, place)];
}

export function arrayOf(items: readonly Sql[], place: Place): Sql {
  const array = bracket(join(items, ",", place), place, "[");
  const { dialect } = place.source;
  return dialect === "postgres" || dialect === "trino" ? [leaf("word", "ARRAY", place), array] : [array];
}

const OBJECT_FUNCTIONS = {
  postgres: "JSONB_BUILD_OBJECT",
  snowflake: "OBJECT_CONSTRUCT",
  bigquery: "JSON_OBJECT",
  spark: "MAP",
  databricks: "MAP",
};

function mappingSql(mapping: { readonly [key: string]: Json | undefined }, place: Place): string {
  const { dialect } = place.source;
  const sql = (value: Json | undefined) => printText(literalOf(value, place, true));
  const entries = Object.keys(mapping)
    .sort()
    .map((key) => [key, mapping[key] ?? null] as const);
  if (dialect !== "duckdb" && dialect !== "trino")
    return `${OBJECT_FUNCTIONS[dialect]}(${entries.flat().map(sql).join(", ")})`;
  return `MAP(${sql(entries.map(([key]) => key))}, ${sql(entries.map(([, value]) => value))})`;
}

/** What `[a, b]`, `ARRAY[a, b]` or `(a, b)` holds. Undefined for anything else. */
export function bracketedItems(sql: Sql): Sql[] | undefined {
  const group = sql.at(-1);
  const isWhole = sql.length === 1 || (sql.length === 2 && wordOf(sql[0]) === "ARRAY");
  if (!isWhole || group?.kind !== "group" || group.open === "{") return undefined;
  return isGroup(group, "(") && beginsQuery(group.children) ? undefined : split(group.children, ",");
}

export function beginsQuery(sql: Sql): boolean {
  return wordOf(sql[0]) === "SELECT" || wordOf(sql[0]) === "WITH";
}

/** A string's content, a name without its quotes, or else the SQL itself. */
export function textOf(sql: Sql): string {
  const piece = onlyLeaf(sql);
  return piece ? leafText(piece) : print(sql, undefined).text;
}

function leafText({ kind, text, value, source }: Leaf): string {
  if (kind === "string") return stringValue({ kind, text, start: 0, end: text.length }, source.dialect);
  if (kind === "quoted") return text.slice(1, -1).replaceAll(text.startsWith("`") ? "\\`" : '""', text.charAt(0));
  return typeof value === "string" ? value : text;
}

export function quotedName(name: string, place: Place): Leaf {
  return leaf("quoted", quoteIdentifier(name, place.source.dialect), place);
}

/** Any text as one identifier, quoted only where it has to be. */
export function identifierOf(name: string, place: Place): Leaf {
  if (!isPlainName(name)) return quotedName(name, place);
  if (!RESERVED.has(name.toLowerCase())) return leaf("word", name, place);
  return quotedName(normalizeIdentifier(name, false, place.source.dialect), place);
}

export function isPlainName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name);
}

/** The name that the engine stores for a column written as a word, a quoted name or a string. */
export function columnName(sql: Sql, dialect: Dialect): string {
  const last = sql.slice(-1);
  return normalizeIdentifier(textOf(last), last[0]?.kind === "quoted", dialect);
}
