import type { Period } from "../../contract/index.ts";
import type { Scale } from "./view.tsx";

export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;
const TIME_STEPS = [...[1, 2, 4, 6, 12].map((n) => n * HOUR_MS), ...[1, 2, 5, 7, 14, 30, 91].map((n) => n * DAY_MS)];
const DURATION_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600].map((n) => n * 1000);
const LOG_DURATIONS = [1, 10, 100, 1000, 10_000, 60_000, 600_000, HOUR_MS, 10 * HOUR_MS, 100 * HOUR_MS];
const MAX_TIME_TICKS = 8;
const VALUE_STEPS = 4;

export type Unit = "duration" | "count" | "number";

function multiples(step: number, first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(14)));
}

/** Round times in UTC. The chart library would put them at round times of the browser's zone. */
export function timeAxis({ since, until }: Period) {
  const least = (until - since) / MAX_TIME_TICKS;
  const step = TIME_STEPS.find((each) => each >= least) ?? Math.ceil(least / DAY_MS) * DAY_MS;
  const day = new Intl.DateTimeFormat("en-US", {
    ...{ timeZone: "UTC", month: "short" },
    ...(step > 30 * DAY_MS ? { year: "numeric" } : { day: "numeric" }),
  });
  return {
    ticks: multiples(step, Math.ceil(since / step), Math.floor(until / step)),
    format: (time: number) => (time % DAY_MS === 0 ? day.format(time) : new Date(time).toISOString().slice(11, 16)),
  };
}

/** The first and the last are the ends of the axis. On a log scale the values must be positive. */
export function valueTicks(values: readonly number[], unit: Unit, scale: Scale): number[] {
  const most = values.reduce((a, b) => Math.max(a, b), unit === "count" ? 3 : 0) || (unit === "duration" ? 1000 : 1);
  const least = values.reduce((a, b) => Math.min(a, b), scale === "log" ? most : 0);
  if (scale === "log" && unit === "duration") {
    const first = LOG_DURATIONS.findLastIndex((tick) => tick <= least);
    const last = LOG_DURATIONS.findIndex((tick) => tick > most);
    return LOG_DURATIONS.slice(Math.max(first, 0), last < 0 ? undefined : last + 1);
  }
  if (scale === "log") {
    const first = unit === "count" ? 0 : Math.floor(Math.log10(least));
    const powers = multiples(1, first, Math.floor(Math.log10(most)) + 1).map((power) => 10 ** power);
    // A bar of one needs something to stand on.
    return unit === "count" ? [0.5, ...powers] : powers;
  }
  const rough = Math.max((most - least) / VALUE_STEPS, unit === "number" ? 0 : 1);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const steps = unit === "duration" && rough > 500 ? DURATION_STEPS : [1, 2, 5, 10].map((each) => each * magnitude);
  const step = steps.find((each) => each >= rough) ?? Math.ceil(rough / HOUR_MS) * HOUR_MS;
  return multiples(step, Math.floor(least / step), Math.ceil(most / step));
}

export function formatTick(value: number, unit: Unit): string {
  const text = (number: number) => number.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
  if (unit === "count" && value === 0.5) return "";
  if (unit !== "duration" || value === 0) return text(value);
  if (value >= HOUR_MS) return `${text(value / HOUR_MS)} h`;
  if (value >= 60_000) return `${text(value / 60_000)} min`;
  return value >= 1000 ? `${text(value / 1000)} s` : `${value} ms`;
}
