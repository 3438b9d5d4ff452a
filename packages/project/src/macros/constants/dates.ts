import { addUnits } from "@sqlweft/core";
import Big from "big.js";
import { type Constant, isDuration, isTime, NotConstant, type Time, timeKey, toNumber, toText } from "./values.ts";

const DAY = 86_400_000;
const MILLISECONDS: Readonly<Record<string, number>> = {
  WEEK: 7 * DAY,
  DAY,
  HOUR: 3_600_000,
  MINUTE: 60_000,
  SECOND: 1000,
};
const MONTHS: Readonly<Record<string, number>> = { YEAR: 12, QUARTER: 3, MONTH: 1 };
/** The Monday before 1970. */
const FIRST_WEEK = -3 * DAY;

const singular = (unit: string) => unit.toUpperCase().replace(/S$/, "");
export const isDateUnit = (unit: string): boolean => singular(unit) in MILLISECONDS || singular(unit) in MONTHS;
const isDate = (value: Constant) => toText(value).length === "2024-01-31".length;

function unitOf(value: Constant): { months: number; milliseconds: number } {
  const unit = singular(toText(value));
  if (!isDateUnit(unit)) throw new NotConstant(`\`${toText(value)}\` is not a unit from second to year`);
  return { months: MONTHS[unit] ?? 0, milliseconds: MILLISECONDS[unit] ?? 0 };
}

/** Without the fraction of a second. */
function instantOf(value: Constant): number {
  const written = timeKey(value).slice(0, 19).replace(" ", "T");
  const instant = Date.parse(`${written}Z`);
  if (Number.isNaN(instant) || !new Date(instant).toISOString().startsWith(written))
    throw new NotConstant(`\`${toText(value)}\` is not in the calendar`);
  return instant;
}

function timeAt(instant: number, asDate: boolean, fraction = ""): Time {
  const year = new Date(instant).getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) throw new NotConstant("the date is outside the years 1 to 9999");
  const text = new Date(instant).toISOString().replace("T", " ");
  return { time: asDate ? text.slice(0, 10) : text.slice(0, 19) + fraction.replace(/^\.0+$/, "") };
}

/** Reads `2 days` or `1 month 2 hours`. */
export function duration(text: string): Constant {
  if (!/^(\s*[-+]?\d+\s*[a-z]+)+\s*$/i.test(text))
    throw new NotConstant(`\`${text}\` is not whole units, as \`2 days\` is`);
  const total = { months: 0, milliseconds: 0 };
  for (const [, count, name = ""] of text.matchAll(/([-+]?\d+)\s*([a-z]+)/gi)) {
    total.months += Number(count) * unitOf(name).months;
    total.milliseconds += Number(count) * unitOf(name).milliseconds;
  }
  return total;
}

/** A sum or difference with a date in it, or undefined for one of numbers. A date moved by whole days stays a date. */
export function dateArithmetic(sign: 1 | -1, left: Constant, right: Constant): Constant | undefined {
  if (sign > 0 && (isDuration(left) || left instanceof Big) && isTime(right)) return dateArithmetic(sign, right, left);
  if (isDuration(right) && !(left instanceof Big)) {
    const instant = addUnits(instantOf(left), "month", sign * right.months) + sign * right.milliseconds;
    return timeAt(instant, isDate(left) && right.milliseconds % DAY === 0, timeKey(left).slice(19));
  }
  if (!isTime(left)) return undefined;
  if (!isDate(left) || (isTime(right) && (sign > 0 || !isDate(right))))
    throw new NotConstant("a timestamp takes an INTERVAL, and DATE_DIFF measures between two");
  if (isTime(right)) return new Big((instantOf(left) - instantOf(right)) / DAY);
  return dateArithmetic(sign, left, duration(`${toText(toNumber(right))} days`));
}

/** How many of the unit's boundaries lie between 1970 and the value. */
function boundaries(unit: Constant, value: Constant): number {
  const { months, milliseconds } = unitOf(unit);
  const date = new Date(instantOf(value));
  if (months > 0) return Math.floor(((date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth()) / months);
  return Math.floor((date.getTime() - (milliseconds > DAY ? FIRST_WEEK : 0)) / milliseconds);
}

export function dateDiff(unit: Constant, start: Constant, end: Constant): Big {
  // As on DuckDB, weeks are whole sevens of days, and other units are boundaries crossed.
  if (unitOf(unit).milliseconds > DAY) return dateDiff("day", start, end).div(7).round(0, Big.roundDown);
  return new Big(boundaries(unit, end) - boundaries(unit, start));
}

export function dateTrunc(unit: Constant, value: Constant): Time {
  const { months, milliseconds } = unitOf(unit);
  const count = boundaries(unit, value);
  const instant = addUnits(milliseconds > DAY ? FIRST_WEEK : 0, "month", count * months) + count * milliseconds;
  return timeAt(instant, isDate(value));
}

const PARTS: Readonly<Record<string, (date: Date) => number>> = {
  YEAR: (date) => date.getUTCFullYear(),
  QUARTER: (date) => Math.floor(date.getUTCMonth() / 3) + 1,
  MONTH: (date) => date.getUTCMonth() + 1,
  DAY: (date) => date.getUTCDate(),
  HOUR: (date) => date.getUTCHours(),
  MINUTE: (date) => date.getUTCMinutes(),
  DOW: (date) => date.getUTCDay(),
  ISODOW: (date) => date.getUTCDay() || 7,
};

export function datePart(part: Constant, value: Constant): Big {
  const read = PARTS[singular(toText(part))];
  if (!read) throw new NotConstant(`only the engine can work out the ${toText(part)} of a date`);
  return new Big(read(new Date(instantOf(value))));
}
