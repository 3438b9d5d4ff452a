import { WeftError } from "../errors.ts";
import { readRelativeTime, resolveRelativeTime } from "./relative.ts";
import { MONTH_NAMES } from "./strftime.ts";
import type { Instant } from "./types.ts";
import { addUnits, daysInMonth, HOUR, MINUTE, SECOND, utcDate } from "./units.ts";

const DATE_SPELLINGS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?<rest>\D.*)?$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?<rest>[t ].*)?$/,
  /^(?<month>\d\d?)[-/](?<day>\d\d?)[-/](?<year>\d{4})(?<rest>\D.*)?$/,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})(?<rest>\D.*)?$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th)?[ -](?<month>[a-z]{3,9}),?[ -](?<year>\d{4})(?<rest>\D.*)?$/,
  /^(?<month>[a-z]{3,9}) (?<year>\d{4})$/,
  /^(?<year>\d{4})(?:-(?<month>\d\d?))?$/,
];
const TIME_OF_DAY =
  /^(?:t|,? )(\d\d?)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)? ?(am|pm)? ?(?:z|utc|gmt)?(?:([+-])(\d\d)(?::?(\d\d))?)?$/;

interface ParsedTime {
  readonly instant: Instant;
  /** The period that the text names, when it has no time of day. */
  readonly period?: "day" | "month" | "year";
}

/** With `exact`, a relative time keeps the time of day of `now`, as a time to live should. */
export function parseTime(text: string, now: Instant, options: { readonly exact?: boolean } = {}): Instant {
  return parse(text, now, options.exact ?? false).instant;
}

/** An exclusive end. A date with no time of day includes that day. */
export function parseEndTime(text: string, now: Instant): Instant {
  const { instant, period } = parse(text, now, false);
  return period ? addUnits(instant, period, 1) : instant;
}

export function isRelativeTime(text: string): boolean {
  return readRelativeTime(text) !== undefined;
}

function parse(text: string, now: Instant, exact: boolean): ParsedTime {
  const spelling = text.trim().toLowerCase().replace(/\s+/g, " ");
  let parsed = readAbsoluteTime(spelling);
  const relative = parsed ? undefined : readRelativeTime(spelling);
  if (relative) parsed = { instant: resolveRelativeTime(relative, now, exact) };
  // Fewer digits are far more likely to be seconds, or a mistyped date, than a moment early in 1970.
  if (/^(0|-?\d{11,})$/.test(spelling)) parsed = { instant: Number(spelling) };
  if (parsed && parsed.instant >= utcDate(1, 0, 1) && parsed.instant < utcDate(10_000, 0, 1)) return parsed;
  throw new WeftError(`'${text}' is not a valid date or time.`, {
    hint: "Write a date that exists, as in '2024-01-31', '2024-01-31 13:00:00' or '1 week ago', or milliseconds since 1970.",
  });
}

function readAbsoluteTime(spelling: string): ParsedTime | undefined {
  const fields = DATE_SPELLINGS.find((pattern) => pattern.test(spelling))?.exec(spelling)?.groups;
  if (!fields) return undefined;
  const [year, month, day] = [Number(fields.year), readMonth(fields.month ?? "1"), Number(fields.day ?? 1)];
  if (month < 0 || month > 11 || day < 1 || day > daysInMonth(year, month)) return undefined;
  const midnight = utcDate(year, month, day);
  if (!fields.rest) return { instant: midnight, period: fields.day ? "day" : fields.month ? "month" : "year" };
  const offset = readTimeOfDay(fields.rest);
  return offset === undefined ? undefined : { instant: midnight + offset };
}

function readMonth(text: string): number {
  return /^\d/.test(text) ? Number(text) - 1 : MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(text));
}

/** Milliseconds from the date's midnight in UTC. */
function readTimeOfDay(text: string): number | undefined {
  const match = TIME_OF_DAY.exec(text);
  if (!match) return undefined;
  const [, hours, minutes = 0, seconds = 0, fraction = "", meridiem, sign, zoneHours = 0, zoneMinutes = 0] = match;
  if (Number(hours) > (meridiem ? 12 : 23) || Number(zoneHours) > 23) return undefined;
  if ([minutes, seconds, zoneMinutes].some((value) => Number(value) > 59)) return undefined;
  const hour = meridiem ? (Number(hours) % 12) + (meridiem === "pm" ? 12 : 0) : Number(hours);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * HOUR + Number(zoneMinutes) * MINUTE);
  return (
    hour * HOUR +
    Number(minutes) * MINUTE +
    Number(seconds) * SECOND +
    Number(fraction.padEnd(3, "0").slice(0, 3)) -
    zone
  );
}
