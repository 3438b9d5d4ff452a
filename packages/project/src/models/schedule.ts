import {
  checkCron,
  cronUnit,
  INTERVAL_UNITS,
  isRelativeTime,
  parseEndTime,
  parseTime,
  type Schedule,
  WeftError,
} from "@sqlweft/core";
import { checkAt, optional, type Properties } from "./properties.ts";
import { readBoolean, readChoice, readString } from "./scalars.ts";
import { locationOf, type Value } from "./value.ts";

export const SCHEDULE_PROPERTIES = ["cron", "cron_tz", "interval_unit", "start", "end", "allow_partials"];

const DEFAULT_CRON = "@daily";

export function readSchedule(properties: Properties): Schedule {
  const cron = optional(properties, "cron", readCron) ?? DEFAULT_CRON;
  const allowPartials = optional(properties, "allow_partials", readBoolean) ?? false;
  const start = optional(properties, "start", readTime);
  return {
    cron,
    timeZone: optional(properties, "cron_tz", (value) => readTimeZone(value, cron)),
    intervalUnit:
      optional(properties, "interval_unit", (value) => readUnit(value, cron, allowPartials)) ?? cronUnit(cron),
    start,
    end: optional(properties, "end", (value) => readEnd(value, start)),
    allowPartials,
  };
}

export function readCron(value: Value): string {
  const cron = readString(value).trim().toLowerCase().replace(/\s+/g, " ");
  checkAt(value, () => checkCron(cron));
  return cron;
}

function readTimeZone(value: Value, cron: string): string | undefined {
  const zone = readString(value);
  checkAt(value, () => checkCron(cron, zone));
  return zone.toUpperCase() === "UTC" ? undefined : zone;
}

function readUnit(value: Value, cron: string, allowPartials: boolean): Schedule["intervalUnit"] {
  const unit = readChoice(value, INTERVAL_UNITS);
  if (allowPartials || INTERVAL_UNITS.indexOf(unit) >= INTERVAL_UNITS.indexOf(cronUnit(cron))) return unit;
  throw new WeftError(`The cron '${cron}' fires more often than once per \`interval_unit\` (${unit}).`, {
    location: locationOf(value),
    hint: "Choose a finer interval_unit, or set `allow_partials true` to process unfinished intervals.",
  });
}

function readTime(value: Value): string {
  const text = readString(value).trim();
  checkAt(value, () => parseTime(text, Date.now()));
  return text;
}

function readEnd(value: Value, start: string | undefined): string {
  const end = readTime(value);
  // Relative times are left out: whether a model loads must not depend on the clock.
  if (start === undefined || isRelativeTime(start) || isRelativeTime(end)) return end;
  if (parseTime(start, 0) <= parseTime(end, 0) || parseTime(start, 0) < parseEndTime(end, 0)) return end;
  throw new WeftError(`\`end\` (${end}) comes before \`start\` (${start}).`, {
    location: locationOf(value),
    hint: "Change one of them. The start may come from model_defaults.",
  });
}
