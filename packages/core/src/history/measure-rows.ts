import type { Cell, QueryResult } from "../engine/contract.ts";
import { WeftError } from "../errors.ts";
import { type Instant, isRelativeTime, parseTime } from "../time/index.ts";
import type { Measurement } from "./types.ts";

export const MAX_MEASURE_ROWS = 10_000;

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NOT_FINITE = /^[+-]?(nan|inf(inity)?)$/i;

/** Each column but `ts` is a measure. `taken` has the names that the model's other queries gave, and gains these. */
export function readMeasurements({ columns, rows }: QueryResult, taken: Set<string>): Measurement[] {
  const names = columns.map(({ name }) => name);
  const timeIndex = names.findIndex((name) => name.toLowerCase() === "ts");
  const measures = [...names.entries()].filter(([index]) => index !== timeIndex);
  if (measures.length === 0) refuse("it has no column but `ts`", "Add one, as in COUNT(*) AS row_count.");
  for (const [, name] of measures) {
    if (taken.has(name)) refuse(`the name ${name} is used twice`, "Give each of a model's measures its own name.");
    taken.add(name);
  }
  if (timeIndex < 0 && rows.length > 1) {
    refuse("it returns several rows", "Aggregate them, or group them by a time column named `ts`.");
  }
  if (rows.length > MAX_MEASURE_ROWS) {
    refuse(`it returns more than ${MAX_MEASURE_ROWS} rows`, "Group by a coarser `ts`, or filter it by @start_ds.");
  }
  const times = timeIndex < 0 ? [] : rows.map((row) => readTime(row[timeIndex] ?? null));
  if (new Set(times).size < times.length) refuse("several rows have the same `ts`", "Add GROUP BY on that column.");
  return rows.flatMap((row, rowIndex) =>
    measures.map(([index, name]) => ({ name, ts: times[rowIndex], value: readValue(name, row[index] ?? null) })),
  );
}

function readTime(cell: Cell): Instant {
  try {
    if (cell !== null && !isRelativeTime(cell)) return parseTime(cell, 0);
  } catch (error) {
    if (!(error instanceof WeftError)) throw error;
  }
  return refuse(`a \`ts\` is ${cell === null ? "NULL" : "not a time"}`, "Make it a date or a timestamp in every row.");
}

function readValue(name: string, cell: Cell): Cell {
  if (cell === null || NUMBER.test(cell)) return cell;
  if (NOT_FINITE.test(cell)) return null;
  if (cell === "true" || cell === "false") return cell === "true" ? "1" : "0";
  return refuse(`${name} is not a number`, "Select numbers only, and name a time column `ts`.");
}

function refuse(message: string, hint: string): never {
  throw new WeftError(`${message}.`, { hint });
}
