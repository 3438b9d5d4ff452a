import { WeftError } from "../errors.ts";
import type { Instant } from "./types.ts";
import { DAY, utcDate } from "./units.ts";

export const MONTH_NAMES = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
const DAY_NAMES = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

const pad = (value: number, width = 2) => String(value).padStart(width, "0");
const dayOfYear = (date: Date) => Math.floor((date.getTime() - utcDate(date.getUTCFullYear(), 0, 1)) / DAY);
const daysSinceMonday = (date: Date) => (date.getUTCDay() + 6) % 7;
/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (date: Date) => new Date(date.getTime() + (3 - daysSinceMonday(date)) * DAY);

const DIRECTIVES: Readonly<Record<string, (date: Date, microseconds: number) => string | undefined>> = {
  Y: (date) => pad(date.getUTCFullYear(), 4),
  y: (date) => pad(date.getUTCFullYear() % 100),
  m: (date) => pad(date.getUTCMonth() + 1),
  B: (date) => MONTH_NAMES[date.getUTCMonth()],
  b: (date) => MONTH_NAMES[date.getUTCMonth()]?.slice(0, 3),
  d: (date) => pad(date.getUTCDate()),
  e: (date) => String(date.getUTCDate()).padStart(2),
  j: (date) => pad(dayOfYear(date) + 1, 3),
  A: (date) => DAY_NAMES[date.getUTCDay()],
  a: (date) => DAY_NAMES[date.getUTCDay()]?.slice(0, 3),
  w: (date) => String(date.getUTCDay()),
  u: (date) => String(daysSinceMonday(date) + 1),
  U: (date) => pad(Math.floor((dayOfYear(date) + 7 - date.getUTCDay()) / 7)),
  W: (date) => pad(Math.floor((dayOfYear(date) + 7 - daysSinceMonday(date)) / 7)),
  G: (date) => pad(thursdayOf(date).getUTCFullYear(), 4),
  V: (date) => pad(Math.floor(dayOfYear(thursdayOf(date)) / 7) + 1),
  H: (date) => pad(date.getUTCHours()),
  I: (date) => pad(date.getUTCHours() % 12 || 12),
  p: (date) => (date.getUTCHours() < 12 ? "AM" : "PM"),
  M: (date) => pad(date.getUTCMinutes()),
  S: (date) => pad(date.getUTCSeconds()),
  f: (_, microseconds) => pad(microseconds, 6),
  g: (date) => pad(date.getUTCMilliseconds(), 3),
  s: (date) => String(Math.floor(date.getTime() / 1000)),
  z: () => "+0000",
  Z: () => "UTC",
  "%": () => "%",
};

/** A format's directives (`%d`, `%-d`) and the text between them, with shorthands such as `%F` spelt out. */
export function splitFormat(format: string): string[] {
  const shorthands: Record<string, string> = { "%F": "%Y-%m-%d", "%T": "%H:%M:%S", "%R": "%H:%M", "%D": "%m/%d/%y" };
  return format.replace(/%./g, (directive) => shorthands[directive] ?? directive).match(/%-?.?|[^%]+/gs) ?? [];
}

/** In UTC. With `lastMicrosecond`, `t` is an exclusive end, and the microsecond before it is written. */
export function strftime(t: Instant, format: string, options: { lastMicrosecond?: boolean } = {}): string {
  const date = new Date(options.lastMicrosecond ? t - 1 : t);
  const microseconds = date.getUTCMilliseconds() * 1000 + (options.lastMicrosecond ? 999 : 0);
  const write = (part: string) => {
    if (!part.startsWith("%")) return part;
    const text = DIRECTIVES[part.replace(/^%-?/, "")]?.(date, microseconds);
    if (text === undefined) {
      throw new WeftError(`The time format '${format}' has an unknown directive, ${part}.`, {
        hint: "Use strftime directives, as in '%Y-%m-%d %H:%M:%S'.",
      });
    }
    return part.startsWith("%-") ? text.replace(/^[0 ]+(?=.)/, "") : text;
  };
  return splitFormat(format).map(write).join("");
}

const PATTERN_LETTERS: Readonly<Record<string, string>> = {
  YYYY: "%Y",
  YY: "%y",
  MMMM: "%B",
  MONTH: "%B",
  MMM: "%b",
  MON: "%b",
  MM: "%m",
  M: "%-m",
  DDD: "%j",
  DD: "%d",
  D: "%-d",
  HH24: "%H",
  HH12: "%I",
  HH: "%H",
  MI: "%M",
  SSSSSS: "%f",
  SSS: "%g",
  SS: "%S",
  US: "%f",
  FF6: "%f",
  MS: "%g",
  FF3: "%g",
  AM: "%p",
  PM: "%p",
};

/**
 * Turns a `TO_CHAR` or Java pattern into strftime. A format with `%` is strftime already.
 */
export function toStrftime(format: string): string {
  if (format.includes("%")) return format;
  const longestFirst = Object.keys(PATTERN_LETTERS).sort((a, b) => b.length - a.length);
  const letters = new RegExp(`"[^"]*"|'[^']*'|${longestFirst.join("|")}`, "gi");
  const hasMeridiem = /\b[AP]M\b/i.test(format);
  let previous = "";
  return format.replace(letters, (match) => {
    let directive = PATTERN_LETTERS[match.toUpperCase()];
    if (directive === undefined) return match.slice(1, -1);
    if (directive === "%H" && match.length === 2 && hasMeridiem) directive = "%I";
    if (directive === "%m" && (previous === "%H" || previous === "%I")) directive = "%M";
    previous = directive;
    return directive;
  });
}
