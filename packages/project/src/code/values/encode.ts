import { type Cell, WeftError } from "@sqlweft/core";
import { type DataType, type Dialect, familyOf, formatType } from "@sqlweft/sql";
import { isRecord } from "../../models/value.ts";
import { describeValue } from "./describe.ts";
import { utcDay, utcText } from "./literal.ts";

export type Encoder = (value: unknown) => Cell;

/** Undefined for a value that the type cannot hold exactly. */
type Writer = (value: NonNullable<unknown>) => string | undefined;

/** Turns values into the text that the engine parses as this type. Text is passed on as it is. */
export function encoderFor(type: DataType, engine: Dialect): Encoder {
  const write = writerFor(type, engine);
  return (value) => {
    if (value === null || value === undefined) return null;
    const text = typeof value === "string" ? value : write(value);
    if (text !== undefined) return text;
    const isRounded = typeof value === "number" && Number.isInteger(value) && !Number.isSafeInteger(value);
    throw new WeftError(`${describeValue(value)} does not fit the type ${formatType(type, engine)}`, {
      hint: isRounded
        ? "A number this large may have been rounded already: use a bigint or text."
        : "Convert the value, or change the column's type.",
    });
  };
}

function writerFor(type: DataType, engine: Dialect): Writer {
  if (type.kind !== "scalar") return nestedWriter(type, engine);
  switch (familyOf(type)) {
    case "integer":
      return (value) => (typeof value === "bigint" || Number.isSafeInteger(value) ? String(value) : undefined);
    case "decimal":
      return (value) => (isExact(value) ? String(value) : undefined);
    case "float":
      return (value) => (typeof value === "number" || typeof value === "bigint" ? String(value) : undefined);
    case "boolean":
      return (value) => (typeof value === "boolean" ? String(value) : undefined);
    case "date":
      return (value) => (isDate(value) ? utcDay(value) : undefined);
    case "timestamp":
      return (value) => (isDate(value) ? utcText(value) : undefined);
    case "timestamptz":
      return (value) => (isDate(value) ? `${utcText(value)}+00:00` : undefined);
    case "json":
      return jsonText;
    case "binary":
      return (value) => (value instanceof Uint8Array ? binaryText(value, engine) : undefined);
    default:
      return (value) => (["number", "bigint", "boolean"].includes(typeof value) ? String(value) : undefined);
  }
}

function isExact(value: unknown): boolean {
  return typeof value === "bigint" || (typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER);
}

function isDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

function binaryText(bytes: Uint8Array, engine: Dialect): string {
  const hex = Buffer.from(bytes).toString("hex");
  return engine === "duckdb" ? hex.replace(/../g, "\\x$&") : `\\x${hex}`;
}

const MAX_JSON_DEPTH = 500;

/** Unlike `JSON.stringify`, it keeps a bigint's digits, and refuses what would come back as `null` or `{}`. */
function jsonText(value: unknown, depth = 0): string | undefined {
  if (value === null || value === undefined) return "null";
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number" && !Number.isFinite(value)) return undefined;
  if (typeof value !== "object" || depth > MAX_JSON_DEPTH)
    return typeof value === "object" ? undefined : JSON.stringify(value);
  if ("toJSON" in value && typeof value.toJSON === "function") return jsonText(value.toJSON(), depth + 1);
  if (value instanceof Set) return undefined;
  const isList = Array.isArray(value);
  const parts: string[] = [];
  for (const [key, item] of isList || value instanceof Map ? value.entries() : Object.entries(value)) {
    if (item === undefined && !isList) continue;
    const text = jsonText(item, depth + 1);
    if (text === undefined) return undefined;
    parts.push(isList ? text : `${JSON.stringify(String(key))}:${text}`);
  }
  return isList ? `[${parts}]` : `{${parts}}`;
}

function nestedWriter(type: Exclude<DataType, { kind: "scalar" }>, engine: Dialect): Writer {
  switch (type.kind) {
    case "array": {
      // DuckDB reads a list of JSON as one JSON array.
      const json = engine === "duckdb" && familyOf(type.element) === "json" && encoderFor(type.element, engine);
      const item = json ? (value: unknown) => json(value) ?? "null" : itemEncoder(type.element, engine);
      const [open, close] = engine === "postgres" ? "{}" : "[]";
      return (value) => (Array.isArray(value) ? `${open}${Array.from(value, item)}${close}` : undefined);
    }
    case "struct": {
      const fields = type.fields.map(({ name, type }) => ({ name, encode: itemEncoder(type, engine) }));
      return (value) => {
        if (!isRecord(value)) return undefined;
        const given = new Map(Object.entries(value).map(([key, item]) => [key.toLowerCase(), item]));
        const parts = fields.map(({ name, encode }) => `${quoted(name)}:${encode(given.get(name.toLowerCase()))}`);
        for (const { name } of fields) given.delete(name.toLowerCase());
        return given.size === 0 ? `{${parts}}` : undefined;
      };
    }
    case "map": {
      const [key, item] = [itemEncoder(type.key, engine), itemEncoder(type.value, engine)];
      return (value) => {
        const entries = value instanceof Map ? [...value] : isRecord(value) ? Object.entries(value) : undefined;
        return entries && `{${entries.map((entry) => `${key(entry[0])}=${item(entry[1])}`)}}`;
      };
    }
  }
}

function itemEncoder(type: DataType, engine: Dialect): (value: unknown) => string {
  const encode = encoderFor(type, engine);
  return (value) => {
    const text = encode(value);
    // Unless an inner list is quoted as a whole, DuckDB ends it at a `]` inside one of its strings.
    return text === null ? "NULL" : type.kind === "scalar" || engine === "duckdb" ? quoted(text) : text;
  };
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}
