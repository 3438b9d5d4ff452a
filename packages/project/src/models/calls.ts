import type { Signal, SourceLocation } from "@sqlweft/core";
import { namedEntries, readJson, readLowerCase, readString } from "./scalars.ts";
import { writtenText } from "./source.ts";
import { asSql, isNone, isPlain, isRecord, listItems, locationOf, type Value, within, wrongValue } from "./value.ts";
import { beginsWithMacro, type Expand, expandSql, expandValue } from "./value-macros.ts";

/** `name(key := value, …)`: one use of an audit or a signal. */
export interface Call {
  readonly name: string;
  /** By lower-case name. They may still hold macros. */
  readonly arguments: readonly (readonly [string, Value])[];
  readonly location: SourceLocation;
}

/** A list of calls, each in SQL or a plain `{ name, …arguments }`. A macro may stand for any number of them. */
export async function readCalls(value: Value | undefined, expand: Expand): Promise<Call[]> {
  if (value === undefined || isNone(value)) return [];
  const calls: Call[] = [];
  for (const item of listItems(isPlain(value) && typeof value.plain === "string" ? asSql(value) : value)) {
    const items = beginsWithMacro(item) ? listItems(await expandSql(asSql(item), expand)) : [item];
    calls.push(...items.filter((call) => !isNone(call)).map(readCall));
  }
  return calls;
}

function readCall(value: Value): Call {
  const location = locationOf(value);
  if (isPlain(value) && isRecord(value.plain)) {
    const { name, ...plain } = value.plain;
    if (typeof name !== "string") throw wrongValue(value, "a list of entries that each have a `name`");
    return { name, arguments: namedEntries({ ...value, plain }, readLowerCase), location };
  }
  const sql = asSql(value);
  const [name, group, extra] = sql.nodes;
  if (!name || name.kind === "group" || extra || (group && group.kind !== "group")) {
    throw wrongValue(sql, "a list such as `(first, second(key := value))`");
  }
  const text = readString(within(sql, [name]));
  return { name: text, arguments: group ? namedEntries(within(sql, [group], text), readLowerCase) : [], location };
}

/** An argument as SQL. A plain list is a bracketed list of its items' SQL. */
export function argumentSql(value: Value): string {
  if (isPlain(value) && Array.isArray(value.plain)) return `(${listItems(value).map(argumentSql).join(", ")})`;
  return writtenText(asSql(value));
}

export async function readSignals(value: Value | undefined, expand: Expand): Promise<Signal[]> {
  const signals: Signal[] = [];
  for (const call of await readCalls(value, expand)) {
    const entries = [];
    for (const [key, argument] of call.arguments)
      entries.push([key, readJson(await expandValue(argument, expand))] as const);
    signals.push({ name: call.name.toLowerCase(), arguments: Object.fromEntries(entries) });
  }
  return signals;
}
