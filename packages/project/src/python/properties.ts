// The arguments of `@model`, as the plain values that `plainDefinition` takes.
import { type Json, type SourceLocation, WeftError } from "@sqlweft/core";
import { type Dialect, quoteIdentifier, quoteString } from "@sqlweft/sql";
import { isRecord } from "../macros/stored-values.ts";
import { OBJECT_PROPERTIES } from "../models/defaults.ts";
import { readColumnName } from "../models/sql-values.ts";
import { beginsWithMacro } from "../models/value-macros.ts";

export interface Place {
  readonly dialect: Dialect;
  readonly location: SourceLocation;
  readonly label: string;
}

function tagged(value: Json | undefined): [tag: string, content: Json | undefined] {
  return (isRecord(value) && Object.entries(value)[0]) || ["", value];
}

export function itemsOf(value: Json | undefined): readonly Json[] | undefined {
  const [tag, content] = tagged(value);
  return (tag === "" || tag === "$tuple") && Array.isArray(content) ? content : undefined;
}

export function entriesOf(value: Json | undefined): [string, Json][] | undefined {
  const [tag, pairs] = tagged(value);
  return tag === "$dict" ? (pairs as [Json, Json][]).map(([key, item]) => [String(plain(key)), item]) : undefined;
}

/** An expression becomes its SQL. None is left out of a mapping. */
function plain(value: Json | undefined): unknown {
  const entries = entriesOf(value)?.filter(([, item]) => item !== null);
  if (entries) return Object.fromEntries(entries.map(([key, item]) => [key, plain(item)]));
  const [tag, content] = tagged(value);
  return itemsOf(value)?.map(plain) ?? (tag === "$float" ? Number(content) : content);
}

/** Here a string is text, unless it is a macro. */
function literalSql(value: Json | undefined, place: Place): string {
  const items = itemsOf(value)?.map((item) => literalSql(item, place));
  if (items)
    return tagged(value)[0] === "$tuple" && items.length !== 1 ? `(${items.join(", ")})` : `[${items.join(", ")}]`;
  const pairs = entriesOf(value)?.map(
    ([key, item]) => `${quoteString(key, place.dialect)} = ${literalSql(item, place)}`,
  );
  if (pairs) return `(${pairs.join(", ")})`;
  const [tag, content] = tagged(value);
  if (content === null) return "NULL";
  if (typeof content !== "string" || ["$sql", "$int", "$float", "$decimal"].includes(tag)) return String(content);
  if (beginsWithMacro({ ...place, plain: content })) return content;
  return `${content.includes("@{") ? "@" : ""}${quoteString(content, place.dialect)}`;
}

/** An audit or a signal: a name, an expression, or `(name, { argument: value })`. */
function callSql(call: Json, place: Place): unknown {
  const [name, given] = itemsOf(call) ?? [call];
  const entries = given === undefined || given === null ? [] : entriesOf(given);
  if (entries?.length === 0) return plain(name);
  if (entries)
    return `${plain(name)}(${entries.map(([key, item]) => `${key} := ${literalSql(item, place)}`).join(", ")})`;
  throw new WeftError(`Each of \`${place.label}\` is a name, or a name and a dict of arguments.`, {
    location: place.location,
    hint: `Write \`${place.label}=[("name", {"argument": value})]\`.`,
  });
}

export function plainProperty(value: Json, place: Place): unknown {
  const { label, dialect } = place;
  const entries = entriesOf(value);
  if (label === "columns" && entries) {
    // A list, since an object would put a column named `2024` first.
    const columnName = (name: string) => quoteIdentifier(readColumnName({ ...place, plain: name }), dialect);
    return entries.map(([name, type]) => `${columnName(name)} ${plain(type)}`);
  }
  if (label === "kind" && entries) return { ...(plain(value) as object), dialect: undefined };
  if ([...OBJECT_PROPERTIES, "table_properties"].includes(label) && entries?.length) return literalSql(value, place);
  const calls = (label === "audits" || label === "signals") && itemsOf(value);
  return calls ? calls.map((call) => callSql(call, place)) : plain(value);
}

/** A blueprint's value, for the model's name and its other SQL. A mapping has no SQL, so there it is JSON text. */
export function plainBlueprintValue(value: Json): unknown {
  return JSON.stringify(value).includes('{"$dict":') ? JSON.stringify(plain(value)) : plain(value);
}
