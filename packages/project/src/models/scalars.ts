import { type Json, suggest, WeftError } from "@sqlweft/core";
import { DIALECTS, type Dialect, isSymbol, isWord } from "@sqlweft/sql";
import { writtenText } from "./source.ts";
import {
  bracketedItems,
  isNone,
  isPlain,
  isRecord,
  listItems,
  locationOf,
  mapEntries,
  onlyToken,
  type SqlValue,
  tokenText,
  type Value,
  wrongValue,
} from "./value.ts";

/** A string in either kind of quotes, or text without spaces in none: `ops`, `2023-01-01`, `@daily`. */
export function readString(value: Value): string {
  if (isPlain(value)) {
    if (value.plain instanceof Date) return value.plain.toISOString();
    if (typeof value.plain === "object") throw wrongValue(value, "text");
    return String(value.plain);
  }
  const token = onlyToken(value);
  if (token) return tokenText(token, value.source.dialect);
  const [inner, ...others] = bracketedItems(value) ?? [];
  if (inner && others.length === 0) return readString(inner);
  const text = writtenText(value);
  if (/^[^\s'"()[\]]+$/.test(text)) return text;
  throw wrongValue(value, "text", "Put it in single quotes, and check that a comma follows each property.");
}

/** Without repeats and sorted, since their order means nothing. */
export function readStringSet(value: Value): string[] {
  return [...new Set(listItems(value).map(readString))].sort();
}

function scalarText(value: Value): string {
  return isPlain(value) || onlyToken(value) ? readString(value) : writtenText(value);
}

export function readBoolean(value: Value): boolean {
  const text = scalarText(value).toLowerCase();
  if (text === "true" || text === "1") return true;
  if (text === "false" || text === "0") return false;
  throw wrongValue(value, "true or false");
}

export function readInteger(value: Value, minimum: number): number {
  const text = scalarText(value);
  const number = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (Number.isSafeInteger(number) && number >= minimum) return number;
  throw wrongValue(value, `a whole number of at least ${minimum}`);
}

export function readChoice<const T extends string>(value: Value, choices: readonly T[]): T {
  const text = readString(value).toLowerCase();
  const choice = choices.find((candidate) => candidate === text);
  if (choice) return choice;
  throw wrongValue(value, `one of ${choices.join(", ")}`, didYouMean(text, choices));
}

export function readDialect(value: Value): Dialect {
  const text = readString(value).trim().toLowerCase();
  // Spark's SQL grew out of Hive's, and reads it.
  const dialect = text === "hive" ? "spark" : DIALECTS.find((candidate) => candidate === text);
  if (dialect) return dialect;
  throw new WeftError(`The dialect \`${text}\` is not supported.`, {
    location: locationOf(value),
    hint: didYouMean(text, DIALECTS) ?? `Write the SQL in one of ${DIALECTS.join(", ")}.`,
  });
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const nearest = suggest(word, candidates);
  return nearest === undefined ? undefined : `Did you mean \`${nearest}\`?`;
}

/** Literals, lists and `key = value` lists become their JSON. Other SQL, and a number JSON would round, stays text. */
export function readJson(value: Value): Json {
  if (isPlain(value)) {
    const { plain } = value;
    if (Array.isArray(plain)) return listItems(value).map(readJson);
    if (plain instanceof Date || typeof plain === "bigint") return readString(value);
    if (isRecord(plain)) return readJsonObject(value);
    if (typeof plain === "string" || typeof plain === "number" || typeof plain === "boolean") return plain;
    if (isNone(value)) return null;
    throw wrongValue(value, "text, a number, a boolean, a list or an object");
  }
  if (isNone(value)) return null;
  const items = bracketedItems(value);
  if (items) return items.length > 0 && items.every(isPair) ? readJsonObject(value) : items.map(readJson);
  const token = onlyToken(value);
  if (isWord(token, "TRUE", "FALSE")) return isWord(token, "TRUE");
  const text = writtenText(value);
  if (/^-?(\d+\.?\d*|\.\d+)$/.test(text) && text.replace(/\D/g, "").length <= 15) return Number(text);
  return token ? tokenText(token, value.source.dialect) : text;
}

function isPair({ nodes }: SqlValue): boolean {
  return isSymbol(nodes[1], "=") || isSymbol(nodes[1], ":=");
}

export function readJsonObject(value: Value): Record<string, Json> {
  return Object.fromEntries(namedEntries(value).map(([key, item]) => [key, readJson(item)]));
}

/** A map's entries by the text of their keys, none twice. Each value is labelled with its key. */
export function namedEntries(value: Value, readKey: (key: Value) => string = readString): [string, Value][] {
  const entries = new Map<string, Value>();
  for (const [key, item] of mapEntries(value)) {
    const name = readKey(key);
    if (entries.has(name)) {
      throw new WeftError(`\`${name}\` is given twice in \`${value.label}\`.`, {
        location: locationOf(key),
        hint: "Keep one of them.",
      });
    }
    entries.set(name, { ...item, label: name });
  }
  return [...entries];
}

export function readLowerCase(value: Value): string {
  return readString(value).toLowerCase();
}
