import { type Dialect, quoteIdentifier, quoteString, typeFamily } from "@sqlweft/sql";
import type { Column } from "../engine/contract.ts";
import { WeftError } from "../errors.ts";
import type { TimeRangeKind } from "../model/kind.ts";
import { splitFormat, strftime } from "../time/strftime.ts";
import type { Instant, Interval } from "../time/types.ts";
import { addUnits, ceilTo, countUnits, DAY, floorTo, MINUTE, SECOND } from "../time/units.ts";
import { timeLiteral } from "../time/variables.ts";
import { findColumn } from "./columns.ts";

/** The time that one value of a column stands for: a unit, or milliseconds. */
type Grain = "year" | "month" | "day" | "hour" | number;

const GRAINS: readonly (readonly [RegExp, Grain])[] = [
  [/[fg]/, 1],
  [/[Ss]/, SECOND],
  [/M/, MINUTE],
  [/[HI]/, "hour"],
  [/[dejUWV]/, "day"],
  [/[mbB]/, "month"],
];
/** Fields of fixed width, from the most significant to the least. */
const SORT_ORDER = ["%Y", "%m", "%d", "%j", "%H", "%M", "%S", "%f", "%g"];
const MAX_LISTED_VALUES = 100_000;

function formatOf(kind: TimeRangeKind, column: Column, dialect: Dialect): string {
  const family = typeFamily(column.type, dialect);
  if (family === "timestamp" || family === "timestamptz") return "%F %T.%f";
  return family === "date" ? "%F" : kind.timeFormat;
}

function directivesOf(format: string): string[] {
  return splitFormat(format).filter((part) => part.startsWith("%") && !["%%", "%z", "%Z"].includes(part));
}

function grainOf(format: string): Grain {
  const directives = directivesOf(format).join("");
  return GRAINS.find(([letters]) => letters.test(directives))?.[1] ?? "year";
}

/** The interval, grown to whole values of the column: an hour of a DATE column is that day. */
export function wholeValues(kind: TimeRangeKind, column: Column, interval: Interval, dialect: Dialect): Interval {
  const format = formatOf(kind, column, dialect);
  const grain = grainOf(format);
  if (typeof grain === "number") {
    return { start: Math.floor(interval.start / grain) * grain, end: Math.ceil(interval.end / grain) * grain };
  }
  let [start, end] = [floorTo(interval.start, grain), ceilTo(interval.end, grain)];
  // A week is no unit: its days are found by their equal values.
  const splitsValue = (t: Instant) => strftime(t - 1, format) === strftime(t, format);
  while (grain === "day" && splitsValue(start)) start -= DAY;
  while (grain === "day" && splitsValue(end)) end += DAY;
  return { start, end };
}

/** The predicate that selects an interval's rows. It names the time column with no table in front. */
export function timeFilter(
  kind: TimeRangeKind,
  columns: readonly Column[],
  interval: Interval,
  dialect: Dialect,
): string {
  const column = findColumn(columns, kind.timeColumn, dialect);
  if (!column) {
    throw new WeftError(`The time column \`${kind.timeColumn}\` is not among the model's columns.`, {
      hint: "Select it, or change time_column.",
    });
  }
  const name = quoteIdentifier(column.name, dialect);
  const range = wholeValues(kind, column, interval, dialect);
  const between = (sql: string, literal: (t: Instant) => string) =>
    `${sql} >= ${literal(range.start)} AND ${sql} < ${literal(range.end)}`;
  const unusable = (problem: string, hint: string) =>
    new WeftError(`The time column \`${column.name}\` has type ${column.type}, ${problem}.`, { hint });
  const castHint = "Convert it to DATE or TIMESTAMP in the query.";

  const family = typeFamily(column.type, dialect);
  const format = formatOf(kind, column, dialect);
  if (family === "date" || family === "timestamp" || family === "timestamptz") {
    const zone = family === "timestamptz" ? "+00:00" : "";
    const text = (t: Instant) => strftime(t, format).replace(/\.0+$/, "") + zone;
    return between(name, (t) => timeLiteral({ type: family, text: text(t) }, dialect));
  }

  const isNumber = family === "integer" || family === "decimal" || family === "float";
  if (!isNumber && family !== "text") throw unusable("which cannot hold a time", castHint);
  const directives = directivesOf(format);
  // A format with no field is one constant text, which is no time. The loader has warned of it.
  if (directives.length === 0 && !isNumber) return "FALSE";
  if (!directives.some((directive) => /[YyGs]/.test(directive))) {
    throw unusable(`and its format '${format}' has no year`, "Give a format such as '%Y-%m-%d' in time_column.");
  }
  if (isNumber && !/^-?\d+$/.test(strftime(range.start, format))) {
    throw unusable(
      `but its format '${format}' does not give a number`,
      `Give its format, as in time_column (${column.name}, '%Y%m%d'); '%s' means seconds since 1970.`,
    );
  }
  const literal = (t: Instant, as = format) =>
    isNumber ? BigInt(strftime(t, as)).toString() : quoteString(strftime(t, as), dialect);

  const sorted = SORT_ORDER.filter((directive) => directives.includes(directive));
  const sortsAsWritten = sorted.join() === directives.join() || (isNumber && directives[0] === "%s");
  if (sortsAsWritten) return between(name, literal);
  if (format === "%s") return between(`CAST(${name} AS BIGINT)`, (t) => strftime(t, format));
  if (!isNumber && sorted.length === directives.length) {
    return between(rearranged(name, format, sorted), (t) => literal(t, sorted.join("")));
  }

  const grain = grainOf(format);
  if (typeof grain === "number")
    throw unusable(`and values in the format '${format}' cannot be put in order`, castHint);
  const count = countUnits(range, grain);
  if (count > MAX_LISTED_VALUES) {
    throw unusable(
      `and one batch spans ${count} values of the format '${format}'`,
      `Set a batch_size. Or: ${castHint}`,
    );
  }
  const values = new Set(Array.from({ length: count }, (_, index) => literal(addUnits(range.start, grain, index))));
  return count === 0 ? "FALSE" : `${name} IN (${[...values].join(", ")})`;
}

/** SQL that cuts fixed-width fields out of a text and joins them in `order`. */
function rearranged(name: string, format: string, order: readonly string[]): string {
  const parts = splitFormat(format);
  const width = (text: string) => [...strftime(0, text)].length;
  const fields = order.map((directive) => {
    const before = parts.slice(0, parts.indexOf(directive)).join("");
    return `SUBSTR(${name}, ${width(before) + 1}, ${width(directive)})`;
  });
  return `(${fields.join(" || ")})`;
}
