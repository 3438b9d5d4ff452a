import { strftime } from "./strftime.ts";
import type { Instant, Interval } from "./types.ts";
import { DAY } from "./units.ts";

const DATE = "%Y-%m-%d";
const DATE_AND_TIME = "%Y-%m-%d %H:%M:%S";

/** The time of day is left out at midnight. */
export function formatInstant(t: Instant): string {
  return strftime(t, t % DAY === 0 ? DATE : DATE_AND_TIME);
}

/** Both ends inclusive: the first and last day, or the first and last second. */
export function formatInterval({ start, end }: Interval): string {
  const format = start % DAY === 0 && end % DAY === 0 ? DATE : DATE_AND_TIME;
  return `${strftime(start, format)} → ${strftime(end, format, { lastMicrosecond: true })}`;
}
