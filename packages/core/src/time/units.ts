import type { Instant, Interval, IntervalUnit } from "./types.ts";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const FIXED_LENGTH = {
  day: DAY,
  hour: HOUR,
  half_hour: 30 * MINUTE,
  quarter_hour: 15 * MINUTE,
  five_minute: 5 * MINUTE,
} as const;

/** Midnight of a day. Months count from 0 and overflow; unlike in `Date.UTC`, years below 100 mean themselves. */
export function utcDate(year: number, month: number, day: number): Instant {
  return new Date(0).setUTCFullYear(year, month, day);
}

export function daysInMonth(year: number, month: number): number {
  return new Date(utcDate(year, month + 1, 0)).getUTCDate();
}

/** How many whole units lie between 1970 and `t`. */
function unitNumber(t: Instant, unit: IntervalUnit): number {
  if (unit !== "year" && unit !== "month") return Math.floor(t / FIXED_LENGTH[unit]);
  const date = new Date(t);
  const years = date.getUTCFullYear() - 1970;
  return unit === "year" ? years : years * 12 + date.getUTCMonth();
}

export function floorTo(t: Instant, unit: IntervalUnit): Instant {
  return addUnits(0, unit, unitNumber(t, unit));
}

export function ceilTo(t: Instant, unit: IntervalUnit): Instant {
  const floor = floorTo(t, unit);
  return floor === t ? t : addUnits(floor, unit, 1);
}

/** A day that the resulting month lacks becomes that month's last. */
export function addUnits(t: Instant, unit: IntervalUnit, count: number): Instant {
  if (unit !== "year" && unit !== "month") return t + count * FIXED_LENGTH[unit];
  const date = new Date(t);
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth() + count * (unit === "year" ? 12 : 1);
  return date.setUTCFullYear(year, month, Math.min(date.getUTCDate(), daysInMonth(year, month)));
}

/** The units that the interval touches, in whole or in part. */
export function countUnits({ start, end }: Interval, unit: IntervalUnit): number {
  return end > start ? unitNumber(end - 1, unit) - unitNumber(start, unit) + 1 : 0;
}
