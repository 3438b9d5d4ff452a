import { type Cell, type Column, emptyQuery, type Row, WeftError } from "@sqlweft/core";
import { type DataType, type Dialect, familyOf, formatType, quoteIdentifier, quoteString } from "@sqlweft/sql";
import { encoderFor } from "../../code/values/encode.ts";
import { fieldType } from "./from-engine.ts";
import { readMoment } from "./moments.ts";
import { isScalar, jsonText, type Value } from "./value.ts";

/** The text that the engine parses as this value of this type. */
export function writeCell(value: Value, type: DataType, dialect: Dialect): Cell {
  return encoderFor(type, dialect)(encodable(value, type, dialect));
}

function encodable(value: Value, type: DataType, dialect: Dialect): unknown {
  if (value === null) return null;
  const family = familyOf(type);
  if (isScalar(value)) {
    // Engines differ on an offset in a plain timestamp, and on `1.0` as an integer.
    if (family === "timestamp") return readMoment(value.text)?.utc ?? value.text;
    return family === "integer" ? value.text.replace(/\.0*$/, "") : value.text;
  }
  if (family === "json" || family === "text") return jsonText(value);
  if (value.kind === "list" && type.kind === "array") {
    return value.items.map((item) => encodable(item, type.element, dialect));
  }
  if (value.kind === "list" || type.kind === "array" || type.kind === "scalar") throw misfit(value, type, dialect);
  const entries = [...value.entries].map(([key, item]) => {
    const itemType = type.kind === "map" ? type.value : fieldType(type, key);
    if (!itemType) throw misfit(value, type, dialect);
    return [key, encodable(item, itemType, dialect)] as const;
  });
  return type.kind === "map" ? new Map(entries) : Object.fromEntries(entries);
}

function misfit(value: Value, type: DataType, dialect: Dialect): WeftError {
  return new WeftError(`${jsonText(value)} does not fit the type ${formatType(type, dialect)}.`);
}

/**
 * A query that gives these rows. The casts stand outside VALUES, so a column that nothing reads is never converted.
 * A column whose type is the empty string is all NULL, and is left untyped.
 */
export function rowsQuery(columns: readonly Column[], rows: readonly Row[], dialect: Dialect): string {
  if (rows.length === 0) return emptyQuery(columns, dialect);
  const items = columns.map(
    ({ name, type }, i) => `${type ? `CAST(c${i} AS ${type})` : "NULL"} AS ${quoteIdentifier(name, dialect)}`,
  );
  const tuples = rows.map((row) => `(${row.map((cell) => (cell === null ? "NULL" : quoteString(cell, dialect)))})`);
  return `SELECT ${items.join(", ")} FROM (VALUES ${tuples.join(", ")}) AS given(${columns.map((_, i) => `c${i}`)})`;
}
