/** Milliseconds since 1970, UTC. */
export type Instant = number;

/** From `start` up to but not including `end`. */
export interface Interval {
  readonly start: Instant;
  readonly end: Instant;
}

export const INTERVAL_UNITS = ["year", "month", "day", "hour", "half_hour", "quarter_hour", "five_minute"] as const;
export type IntervalUnit = (typeof INTERVAL_UNITS)[number];
