import type { Template } from "@sqlweft/core";
import { isSymbol, type MappedSql, type Node, quoteString } from "@sqlweft/sql";
import type { Properties } from "./properties.ts";
import { readJson, readString } from "./scalars.ts";
import { expandedSource, parseSource, toTemplate, writtenText } from "./source.ts";
import { asSql, isPlain, isRecord, locationOf, parseAsSql, type SqlValue, type Value } from "./value.ts";

export type Expand = (template: Template) => Promise<MappedSql>;

const CRON_SHORTCUT = /^@(hourly|daily|weekly|monthly|yearly|annually|midnight)$/i;
/** Here plain text such as `@ops` is a mention and not a variable. */
const PROSE = ["owner", "description", "column_descriptions"];

function containsMacro(nodes: readonly Node[]): boolean {
  return nodes.some((node) =>
    node.kind === "group"
      ? containsMacro(node.children)
      : isSymbol(node, "@") || (node.kind === "quoted" && node.text.includes("@{")),
  );
}

/** Whether a macro stands for the whole value, so that even its shape is unknown until it is expanded. */
export function beginsWithMacro(value: Value): boolean {
  if (!isPlain(value)) return isSymbol(value.nodes[0], "@");
  if (typeof value.plain !== "string") return false;
  return /^@(\w+\(|')/.test(value.plain) || (/^@\w+(\.\w+)*$/.test(value.plain) && !PROSE.includes(value.label));
}

export async function expandSql(value: SqlValue, expand: Expand): Promise<SqlValue> {
  if (!containsMacro(value.nodes)) return value;
  const template = toTemplate(value);
  const source = expandedSource(await expand(template), template, value.source.dialect);
  return { ...value, ...parseSource(source) };
}

export async function expandValue(value: Value, expand: Expand): Promise<Value> {
  if (value.label.endsWith("cron") && CRON_SHORTCUT.test(isPlain(value) ? String(value.plain) : writtenText(value))) {
    return value;
  }
  if (!isPlain(value) || beginsWithMacro(value)) return expandSql(asSql(value), expand);
  const { plain, dialect } = value;
  if (typeof plain === "string" && plain.includes("@{")) {
    const text = await expandSql(parseAsSql(`@${quoteString(plain, dialect)}`, value), expand);
    return { ...value, plain: readString(text) };
  }
  if (!Array.isArray(plain) && !(isRecord(plain) && !(plain instanceof Date))) return value;
  const entries: [string, unknown][] = [];
  for (const [key, item] of Object.entries(plain)) {
    const expanded = await expandValue({ ...value, plain: item, location: locationOf(value) }, expand);
    entries.push([key, isPlain(expanded) ? expanded.plain : readJson(expanded)]);
  }
  return { ...value, plain: Array.isArray(plain) ? entries.map(([, item]) => item) : Object.fromEntries(entries) };
}

/** Expands every property but those in `except`, whose readers expand them piece by piece. */
export async function expandProperties(
  properties: Properties,
  except: readonly string[],
  expand: Expand,
): Promise<Properties> {
  const expanded = new Map(properties);
  for (const [name, value] of properties) {
    const isLiteral = !isPlain(value) && !containsMacro(value.nodes);
    if (!isLiteral && !except.includes(name)) expanded.set(name, await expandValue(value, expand));
  }
  return expanded;
}
