import { isMapping, type OptionReader } from "@sqlweft/core";
import { quoteIdentifier, quoteString } from "@sqlweft/sql";
import type { Catalog } from "./catalogs.ts";

const SENSITIVE_KEY = /secret|password|passwd|token|key|connection_string|headers/i;
const PASSWORD_IN_PATH =
  /(?:password|passwd|token|secret)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|([^\s&;]+))|:\/\/[^:/]*:(.*)@/gi;

/** The CREATE SECRET statements, and every value in the connection that must stay out of messages. */
export function readSecrets(
  reader: OptionReader,
  catalogs: readonly Catalog[],
  settings: Readonly<Record<string, string>>,
): { statements: string[]; sensitive: string[] } {
  const secrets = reader.value("secrets") ?? [];
  if (!Array.isArray(secrets) && !isMapping(secrets)) throw reader.error("secrets", "must be a list or a mapping");
  const sensitive = [
    ...sensitiveValues(settings),
    ...catalogs.flatMap(({ path }) => [...path.matchAll(PASSWORD_IN_PATH)].flatMap((match) => match.slice(1))),
  ];
  const unnamedTypes = new Set<string>();
  const statements = Object.entries(secrets).map(([label, fields]: [string, unknown]) => {
    if (!isMapping(fields)) throw reader.error("secrets", `needs a mapping with a \`type\` at \`${label}\``);
    const entry = reader.nested(fields, "secrets", label);
    const type = entry.requiredText("type").toLowerCase();
    sensitive.push(...sensitiveValues(fields));
    const options = Object.entries(fields).map(([key, value]) => {
      if (!/^[a-z]\w*$/i.test(key)) throw entry.error(key, "is not the name of a secret's option");
      return `${key} ${valueSql(value)}`;
    });
    // DuckDB has one default name for each type, so a second secret of that type needs its own.
    const name = Array.isArray(secrets) ? unnamedTypes.has(type) && `${type}_${label}` : label;
    unnamedTypes.add(type);
    return `CREATE OR REPLACE SECRET ${name ? quoteIdentifier(name, "duckdb") : ""} (${options.join(", ")})`;
  });
  return { statements, sensitive: sensitive.filter(Boolean).sort((a, b) => b.length - a.length) };
}

export function redact(message: string, sensitive: readonly string[]): string {
  return sensitive.reduce((text, secret) => text.replaceAll(secret, "***"), message);
}

function sensitiveValues(fields: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(fields)
    .filter(([key]) => SENSITIVE_KEY.test(key) && !/^allow_|directory$|storage$/.test(key))
    .flatMap(([, value]) => (isMapping(value) ? Object.values(value) : [value]))
    .map((value) => String(value ?? ""));
}

function valueSql(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueSql).join(", ")}]`;
  if (!isMapping(value)) return quoteString(String(value ?? ""), "duckdb");
  const pairs = Object.entries(value).map(([key, item]) => `${valueSql(key)}: ${valueSql(item)}`);
  return `MAP {${pairs.join(", ")}}`;
}
