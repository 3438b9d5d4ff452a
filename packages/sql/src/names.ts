import { SqlSyntaxError } from "./errors.ts";
import { identifierText } from "./tokens/escapes.ts";
import { isIdentifier, isSymbol, type Node } from "./tokens/nodes.ts";
import { tokenize } from "./tokens/tokenize.ts";
import type { Dialect, ObjectName, Token } from "./types.ts";

const NOT_ASCII = /[\u0080-\uffff]/;

/** Postgres and DuckDB fold A to Z only, so `Ä` and `ä` are different names. */
export function lowerAscii(text: string): string {
  return NOT_ASCII.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

export function normalizeIdentifier(name: string, quoted: boolean, dialect: Dialect): string {
  switch (dialect) {
    case "duckdb":
      return lowerAscii(name);
    case "postgres":
      return quoted ? name : lowerAscii(name);
    case "snowflake":
      return quoted ? name : name.toUpperCase();
    case "trino":
    case "spark":
    case "databricks":
      return name.toLowerCase();
    case "bigquery":
      return name;
  }
}

/** Reads the dotted name that starts at `start`. `end` is the index after it; `parts` is empty when there is none. */
export function readNameParts(
  nodes: readonly Node[],
  start: number,
  dialect: Dialect,
): { parts: string[]; end: number } {
  const parts: string[] = [];
  let end = start;
  for (let index = start; ; index = end + 1) {
    const node = nodes[index];
    if (!isIdentifier(node)) break;
    end = index + 1;
    let text = identifierText(node, dialect);
    if (dialect === "bigquery") {
      // A project's name may hold dashes, and one pair of backticks may hold the whole path.
      for (let piece = nodes[end]; node.kind === "word" && piece && continuesPath(nodes, end); piece = nodes[++end]) {
        if (piece.kind !== "group") text += piece.text;
      }
      parts.push(...text.split("."));
    } else parts.push(normalizeIdentifier(text, node.kind === "quoted", dialect));
    if (!isSymbol(nodes[end], ".")) break;
  }
  return { parts, end };
}

function continuesPath(nodes: readonly Node[], index: number): boolean {
  const node = nodes[index];
  if (!node || node.start !== nodes[index - 1]?.end) return false;
  return node.kind === "word" || node.kind === "number" || isSymbol(node, "-");
}

/** Undefined unless there are one to three parts. */
export function nameFromParts(parts: readonly string[]): ObjectName | undefined {
  const name = parts.at(-1);
  const schema = parts.at(-2);
  const catalog = parts.at(-3);
  if (name === undefined || parts.length > 3) return undefined;
  if (schema === undefined) return { name };
  return catalog === undefined ? { schema, name } : { catalog, schema, name };
}

export function nameParts({ catalog, schema, name }: ObjectName): string[] {
  return [catalog, schema, name].filter((part) => part !== undefined);
}

/** The user's spelling of a table's name, normalised. */
export function parseName(text: string, dialect: Dialect): ObjectName {
  // A name is never a string, and SQLMesh writes external models in double quotes whatever the dialect.
  const tokens = tokenize(text, dialect).map(
    (token): Token => (token.text.startsWith('"') ? { ...token, kind: "quoted" } : token),
  );
  const { parts, end } = readNameParts(tokens, 0, dialect);
  const name = nameFromParts(parts);
  if (name && end === tokens.length && !parts.includes("")) return name;
  throw new SqlSyntaxError(
    `\`${text}\` is not a valid name.`,
    tokens[end]?.start ?? 0,
    "Write schema.table or catalog.schema.table, and quote a part that holds other characters than letters, digits and _.",
  );
}

const PLAIN_PART = /^[A-Za-z_][A-Za-z0-9_$]*$/;

const formatPart = (part: string) => (PLAIN_PART.test(part) ? part : `"${part.replaceAll('"', '""')}"`);
const qualifier = (part: string | undefined) => (part === undefined ? "" : `${formatPart(part)}.`);

/** The same for every dialect. `splitName` is its inverse. */
export function formatName(name: ObjectName): string {
  return `${qualifier(name.catalog)}${qualifier(name.schema)}${formatPart(name.name)}`;
}

export function splitName(formatted: string): ObjectName {
  const parts = formatted.includes('"')
    ? [...formatted.matchAll(/"((?:[^"]|"")*)"|[^."]+/g)].map((match) => match[1]?.replaceAll('""', '"') ?? match[0])
    : formatted.split(".");
  const name = nameFromParts(parts);
  if (!name) throw new SqlSyntaxError(`\`${formatted}\` is not a valid name.`, 0, "A name has one to three parts.");
  return name;
}

export function modelName(name: ObjectName, defaultCatalog: string): string {
  return formatName(name.catalog === defaultCatalog ? { schema: name.schema, name: name.name } : name);
}
