import type { Template } from "@sqlweft/core";
import { quoteString } from "@sqlweft/sql";
import { nonEmpty } from "./properties.ts";
import { namedEntries, readString } from "./scalars.ts";
import { writtenText } from "./source.ts";
import { asSql, isNone, isPlain, listItems, locationOf, parseAsSql, type SqlValue, type Value } from "./value.ts";
import { beginsWithMacro, type Expand, expandSql } from "./value-macros.ts";

/** Physical, virtual or session properties. Later layers win key by key, and `None` removes a key. */
export async function mergeObjectProperties(
  layers: readonly (Value | undefined)[],
  expand: Expand,
): Promise<Record<string, Template> | undefined> {
  const written = new Map<string, Value>();
  for (const layer of layers) {
    const map = layer && beginsWithMacro(layer) ? await expandSql(asSql(layer), expand) : layer;
    if (!map) continue;
    if (isNone(map)) written.clear();
    else for (const [key, value] of namedEntries(map, readKey)) written.set(key, value);
  }
  const merged: [string, Template][] = [];
  for (const [key, value] of written) {
    const sql = isNone(value) ? undefined : await expandSql(valueSql(value), expand);
    if (sql && !isNone(sql)) merged.push([key, { text: writtenText(sql), location: locationOf(value) }]);
  }
  return nonEmpty(Object.fromEntries(merged));
}

/** A simple key is a keyword to the engine. One such as `delta.appendOnly` is case-sensitive. */
function readKey(key: Value): string {
  const text = readString(key);
  return /^\w+$/.test(text) ? text.toLowerCase() : text;
}

/** A plain string is text, unless it is a macro. */
function valueSql(value: Value): SqlValue {
  if (!isPlain(value) || beginsWithMacro(value)) return asSql(value);
  const { plain, dialect } = value;
  if (typeof plain === "string")
    return parseAsSql(`${plain.includes("@{") ? "@" : ""}${quoteString(plain, dialect)}`, value);
  if (!Array.isArray(plain)) return asSql(value);
  return parseAsSql(
    `[${listItems(value)
      .map((item) => writtenText(valueSql(item)))
      .join(", ")}]`,
    value,
  );
}
