import { quoteString } from "@sqlweft/sql";
import { namedEntries, readLowerCase } from "./scalars.ts";
import { writtenText } from "./source.ts";
import { asSql, bracketedItems, isNone, isPlain, listItems, type Value, wrongValue } from "./value.ts";
import { beginsWithMacro, type Expand, expandSql } from "./value-macros.ts";

/** Lower-case variable name to SQL. */
export type Blueprint = Readonly<Record<string, string>>;

export async function readBlueprints(written: Value, expand: Expand): Promise<Blueprint[]> {
  const isPlainData = isPlain(written) && typeof written.plain !== "string";
  const items = isPlainData ? listItems(written) : listOfMappings(await expandSql(asSql(written), expand));
  const blueprints: Blueprint[] = [];
  for (const item of items) {
    if (isNone(item)) continue;
    const entries = namedEntries(item, readLowerCase).map(([name, value]) => [name, variableSql(value)] as const);
    if (entries.length === 0) throw wrongValue(item, "a list such as `((region := eu), (region := us))`");
    blueprints.push(Object.fromEntries(entries));
  }
  return blueprints;
}

/** `(a := 1, b := 2)` is one mapping, and `((a := 1), (a := 2))` is two. */
function listOfMappings(value: Value): Value[] {
  const items = listItems(value);
  const isMapping = (item: Value) => isNone(item) || bracketedItems(asSql(item)) !== undefined;
  if (!items.every(isMapping)) return [value];
  // A macro inside the brackets may have brought a list of its own.
  return items.flatMap((item) => (isNone(item) ? [] : listOfMappings(item)));
}

function variableSql(value: Value): string {
  if (!isPlain(value) || beginsWithMacro(value)) return writtenText(asSql(value));
  if (Array.isArray(value.plain)) return `[${listItems(value).map(variableSql).join(", ")}]`;
  return typeof value.plain === "string" ? quoteString(value.plain, value.dialect) : writtenText(asSql(value));
}
