import { timeLiteral, WeftError } from "@sqlweft/core";
import { type Dialect, quoteString } from "@sqlweft/sql";
import { describeValue } from "./describe.ts";

export function literal(value: unknown, dialect: Dialect): string {
  if (value === null || value === undefined) return "NULL";
  if (typeof value === "string") return quoteString(value, dialect);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  // Brackets keep `x-${literal(-1)}` from becoming a comment.
  if (typeof value === "bigint" || (typeof value === "number" && Number.isFinite(value))) {
    return value < 0 ? `(${value})` : String(value);
  }
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return timeLiteral({ type: "timestamp", text: utcText(value) }, dialect);
  }
  if (Array.isArray(value)) {
    const items = value.map((item) => literal(item, dialect)).join(", ");
    return dialect === "postgres" || dialect === "trino" ? `ARRAY[${items}]` : `[${items}]`;
  }
  throw new WeftError(`${describeValue(value)} cannot be written as SQL.`, {
    hint: "`literal` takes text, a finite number, a bigint, a boolean, a Date, null, or an array of them.",
  });
}

const pad = (value: number, digits = 2) => String(value).padStart(digits, "0");

/** `2024-01-31`. It runs for every row, where `toISOString` is slow. */
export function utcDay(date: Date): string {
  const year = date.getUTCFullYear();
  return `${year < 0 ? "-" : ""}${pad(Math.abs(year), 4)}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
}

/** `2024-01-31 12:00:00`, with milliseconds if there are any. */
export function utcText(date: Date): string {
  const time = `${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}:${pad(date.getUTCSeconds())}`;
  const milliseconds = date.getUTCMilliseconds();
  return `${utcDay(date)} ${time}${milliseconds === 0 ? "" : `.${pad(milliseconds, 3)}`}`;
}
