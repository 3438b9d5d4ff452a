import { type Cell, WeftError } from "@sqlweft/core";
import { type DataType, type Dialect, familyOf, type TypeFamily } from "@sqlweft/sql";
import { parseYaml } from "../../files/yaml.ts";
import { type Scalar, type Value, valueAt } from "./value.ts";

const KINDS: Partial<Record<TypeFamily, Scalar["kind"]>> = {
  integer: "integer",
  decimal: "float",
  float: "float",
  boolean: "boolean",
  date: "date",
  timestamp: "timestamp",
  timestamptz: "timestamptz",
};

/** What an engine printed, as a value. Text that does not have its type's shape stays text. */
export function readCell(cell: Cell, type: DataType, dialect: Dialect): Value {
  if (cell === null) return null;
  const family = familyOf(type);
  if (family === "json") return readJson(cell) ?? { kind: "text", text: cell };
  if (type.kind !== "scalar") return readNested(cell, type, dialect) ?? { kind: "text", text: cell };
  if (family === "boolean") return { kind: "boolean", text: cell.replace(/^t$/, "true").replace(/^f$/, "false") };
  return { kind: KINDS[family] ?? "text", text: type.name === "CHAR" ? cell.replace(/ +$/, "") : cell };
}

/** Only arrays and objects. They are read as YAML, since `JSON.parse` rounds numbers. */
function readJson(text: string): Value | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  try {
    JSON.parse(text);
    const document = parseYaml(text, "");
    return valueAt(document, [], document.value);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof WeftError) return undefined;
    throw error;
  }
}

/** DuckDB prints `[1, 2]`, `{'field': 1}` and `{key=1}`; Postgres prints `{1,2}`. */
function readNested(text: string, type: Exclude<DataType, { kind: "scalar" }>, dialect: Dialect): Value | undefined {
  if (!/^(\[.*\]|\{.*\})$/s.test(text)) return undefined;
  const inner = text.slice(1, -1);
  const parts = inner === "" ? [] : splitOutsideBrackets(inner, ",", dialect);
  if (type.kind === "array") {
    // A Postgres type does not say how many dimensions its arrays have.
    const typeOf = (part: string) => (dialect === "postgres" && part.startsWith("{") ? type : type.element);
    return { kind: "list", items: parts.map((part) => readItem(part, typeOf(part), dialect)) };
  }
  const entries = new Map<string, Value>();
  for (const part of parts) {
    const separator = type.kind === "map" ? "=" : ":";
    const [written = ""] = splitOutsideBrackets(part, separator, dialect);
    const key = unquote(written, dialect);
    const itemType = type.kind === "map" ? type.value : fieldType(type, key);
    if (!itemType) return undefined;
    entries.set(
      key,
      readItem(part.slice(part.indexOf(separator, written.length) + 1).replace(/^ +/, ""), itemType, dialect),
    );
  }
  return { kind: "mapping", entries };
}

export function fieldType({ fields }: Extract<DataType, { kind: "struct" }>, name: string): DataType | undefined {
  return fields.find((field) => field.name.toLowerCase() === name.toLowerCase())?.type;
}

function readItem(text: string, type: DataType, dialect: Dialect): Value {
  if (text === "NULL") return null;
  const isBareJson = dialect === "duckdb" && familyOf(type) === "json" && text.startsWith('"');
  return readCell(isBareJson ? text : unquote(text, dialect), type, dialect);
}

function unquote(text: string, dialect: Dialect): string {
  return (dialect === "postgres" ? /^".*"$/s : /^(["']).*\1$/s).test(text)
    ? text.slice(1, -1).replace(/\\(.)/gs, "$1")
    : text;
}

function splitOutsideBrackets(text: string, separator: string, dialect: Dialect): string[] {
  // Postgres prints `it's` and `a[` without quotes.
  const [quotes, opening, closing] = dialect === "postgres" ? ['"', "{", "}"] : [`"'`, "[{", "]}"];
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (quotes.includes(character)) {
      for (at++; at < text.length && text[at] !== character; at++) if (text[at] === "\\") at++;
    } else if (opening.includes(character)) depth++;
    else if (closing.includes(character)) depth--;
    else if (character === separator && depth === 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.replace(/^ +| +$/g, ""));
}
