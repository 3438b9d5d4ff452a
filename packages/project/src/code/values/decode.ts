import type { Cell, QueryResult } from "@sqlweft/core";
import { type DataType, type Dialect, familyOf, parseType, SqlSyntaxError } from "@sqlweft/sql";

type Decoder = (text: string) => unknown;
type Nested = Cell | Nested[];

const SMALL_INTEGER = /^U?(TINYINT|SMALLINT|INTEGER)$/;

/** Rows as objects. What JavaScript cannot hold exactly, such as a decimal or a microsecond, stays text. */
export function decodeRows({ columns, rows }: QueryResult, engine: Dialect): Record<string, unknown>[] {
  const decoders = columns.map(({ name, type }) => ({ name, decode: decoderFor(dataType(type, engine), engine) }));
  return rows.map((row) =>
    Object.fromEntries(
      decoders.map(({ name, decode }, index) => {
        const cell = row[index] ?? null;
        return [name, cell === null ? null : decode(cell)];
      }),
    ),
  );
}

/** A type that cannot be parsed is left to the engine, as text. */
export function dataType(text: string, dialect: Dialect): DataType {
  try {
    return parseType(text, dialect);
  } catch (error) {
    if (error instanceof SqlSyntaxError) return { kind: "scalar", name: text, parameters: [] };
    throw error;
  }
}

function decoderFor(type: DataType, engine: Dialect): Decoder {
  if (type.kind === "array") return arrayDecoder(type.element, engine);
  if (type.kind !== "scalar") return String;
  switch (familyOf(type)) {
    case "integer":
      return SMALL_INTEGER.test(type.name) ? Number : BigInt;
    case "float":
      return (text) => Number(text.replace(/inf$/i, "Infinity"));
    case "boolean":
      return (text) => text.startsWith("t");
    case "binary":
      return (text) => decodeBinary(text, engine);
    default:
      return String;
  }
}

function decodeBinary(text: string, engine: Dialect): Uint8Array {
  if (engine !== "duckdb") return new Uint8Array(Buffer.from(text.slice(2), "hex"));
  const bytes = text.replace(/\\x(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return new Uint8Array(Buffer.from(bytes, "latin1"));
}

function arrayDecoder(element: DataType, engine: Dialect): Decoder {
  if (element.kind === "array") return arrayDecoder(element.element, engine);
  // DuckDB prints the items of these without quotes, so they cannot be told apart.
  if (element.kind !== "scalar" || (engine === "duckdb" && familyOf(element) === "json")) return String;
  const decode = decoderFor(element, engine);
  const convert = (item: Nested): unknown =>
    item === null ? null : typeof item === "string" ? decode(item) : item.map(convert);
  return (text) => convert(parseArray(text, engine));
}

const POSTGRES_ITEM = /(?<open>\{)|(?<close>\})|"(?<quoted>(?:[^"\\]|\\.)*)"|[^,{}]+/gs;
const DUCKDB_ITEM = /(?<open>\[)|(?<close>\])|'(?<quoted>(?:[^'\\]|\\.)*)'|[^, [\]][^,[\]]*/gs;

function parseArray(text: string, engine: Dialect): Nested {
  const open: Nested[][] = [[]];
  // Postgres prints bounds first when they do not start at 1.
  const items =
    engine === "postgres" ? text.slice(text.indexOf("{")).matchAll(POSTGRES_ITEM) : text.matchAll(DUCKDB_ITEM);
  for (const { 0: item, groups = {} } of items) {
    const list = open.at(-1) ?? [];
    if (groups.open) {
      const inner: Nested[] = [];
      list.push(inner);
      open.push(inner);
    } else if (groups.close) open.pop();
    else list.push(groups.quoted?.replace(/\\(.)/gs, "$1") ?? (item === "NULL" ? null : item));
  }
  return open[0]?.[0] ?? null;
}
