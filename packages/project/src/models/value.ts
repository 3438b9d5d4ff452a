import { type SourceLocation, WeftError } from "@sqlweft/core";
import { type Dialect, identifierValue, isSymbol, isWord, splitNodes, stringValue, type Token } from "@sqlweft/sql";
import { type Fragment, parseSource, partOf, writtenText } from "./source.ts";

/** A value from YAML or from code. A string in it is text or SQL, whichever its property takes. */
export interface PlainValue {
  readonly plain: unknown;
  readonly dialect: Dialect;
  readonly location: SourceLocation;
}

/** A property's value, with the name to call it by in an error. */
export type Value = (Fragment | PlainValue) & { readonly label: string };
export type SqlValue = Fragment & { readonly label: string };

export function isPlain(value: Value): value is PlainValue & { readonly label: string } {
  return "plain" in value;
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function locationOf(value: Value): SourceLocation {
  return isPlain(value) ? value.location : value.source.locate(value.offset);
}

export function dialectOf(value: Value): Dialect {
  return isPlain(value) ? value.dialect : value.source.dialect;
}

export function wrongValue(value: Value, expected: string, hint?: string): WeftError {
  const written = isPlain(value) ? describePlain(value.plain) : writtenText(value).replace(/\s+/g, " ");
  const shown = written.length > 60 ? `${written.slice(0, 60)}…` : written;
  const message = `\`${value.label}\` must be ${expected}, ${shown ? `not ${shown}` : "but it is empty"}.`;
  return new WeftError(message, { location: locationOf(value), hint: hint ?? missingCommaHint(value) });
}

function describePlain(plain: unknown): string {
  return JSON.stringify(plain, (_, item: unknown) => (typeof item === "bigint" ? String(item) : item)) ?? "";
}

function missingCommaHint(value: Value): string | undefined {
  return !isPlain(value) && value.nodes.length > 2 ? "Check that a comma follows each property." : undefined;
}

/** The value as SQL. A plain string is taken to be SQL already. */
export function asSql(value: Value): SqlValue {
  if (!isPlain(value)) return value;
  if (typeof value.plain === "object" && value.plain !== null) throw wrongValue(value, "SQL text");
  return parseAsSql(String(value.plain ?? "NULL"), value);
}

/** Parses text that stands for `value`, such as the inside of its quotes. */
export function parseAsSql(text: string, value: Value): SqlValue {
  return { ...parseSource({ text, dialect: dialectOf(value), locate: () => locationOf(value) }), label: value.label };
}

export function within(value: SqlValue, nodes: Fragment["nodes"], label = value.label): SqlValue {
  return { ...partOf(value, nodes), label };
}

export function onlyToken(value: Fragment): Token | undefined {
  const [node] = value.nodes;
  return value.nodes.length === 1 && node?.kind !== "group" ? node : undefined;
}

/** A token as text, in the letter case it was written in. */
export function tokenText(token: Token, dialect: Dialect): string {
  if (token.kind === "string") return stringValue(token, dialect);
  // Postgres unquotes without folding case.
  if (token.kind === "quoted") return identifierValue(token, token.text.startsWith('"') ? "postgres" : dialect);
  return token.text;
}

/** `None`, `NULL` and a macro that gave nothing stand for "not set". */
export function isNone(value: Value): boolean {
  if (isPlain(value)) return value.plain === null || value.plain === undefined || value.plain === "None";
  return value.nodes.length === 0 || (value.nodes.length === 1 && isWord(value.nodes[0], "NONE", "NULL"));
}

/** The items of `(a, b)`, `[a, b]` or `ARRAY[a, b]`; undefined for anything else. */
export function bracketedItems(value: SqlValue): SqlValue[] | undefined {
  const group = value.nodes.at(-1);
  const isList = value.nodes.length === 1 || (value.nodes.length === 2 && isWord(value.nodes[0], "ARRAY"));
  return isList && group?.kind === "group" ? commaSeparated(within(value, group.children)) : undefined;
}

function commaSeparated(value: SqlValue): SqlValue[] {
  return splitNodes([...value.nodes], ",").map((nodes) => within(value, nodes));
}

/** A list's items. One value without brackets is a list of one. */
export function listItems(value: Value): Value[] {
  if (isPlain(value)) return Array.isArray(value.plain) ? value.plain.map((plain) => ({ ...value, plain })) : [value];
  return bracketedItems(value) ?? commaSeparated(value);
}

/** The pairs of `(key = value, …)`, `(key := value, …)` or a plain object. */
export function mapEntries(value: Value): [key: Value, value: Value][] {
  if (isPlain(value) && isRecord(value.plain)) {
    return Object.entries(value.plain).map(([key, plain]) => [
      { ...value, plain: key },
      { ...value, plain },
    ]);
  }
  const sql = asSql(value);
  return (bracketedItems(sql) ?? commaSeparated(sql)).map(splitPair);
}

function splitPair(pair: SqlValue): [SqlValue, SqlValue] {
  const at = pair.nodes.findIndex((node) => isSymbol(node, "=") || isSymbol(node, ":=") || isSymbol(node, "=>"));
  if (at < 1 || at === pair.nodes.length - 1) throw wrongValue(pair, "a list of `key = value` pairs");
  return [within(pair, pair.nodes.slice(0, at)), within(pair, pair.nodes.slice(at + 1))];
}
