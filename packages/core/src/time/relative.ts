import type { Instant } from "./types.ts";
import { addUnits, DAY, floorTo, HOUR, MINUTE, SECOND } from "./units.ts";

const LENGTHS: Readonly<Record<string, number>> = {
  second: SECOND,
  sec: SECOND,
  minute: MINUTE,
  min: MINUTE,
  hour: HOUR,
  hr: HOUR,
  day: DAY,
  week: 7 * DAY,
};
const MONTHS: Readonly<Record<string, number>> = { month: 1, quarter: 3, year: 12 };
const NUMBER_WORDS = [
  "zero",
  "one",
  "two",
  "three",
  "four",
  "five",
  "six",
  "seven",
  "eight",
  "nine",
  "ten",
  "eleven",
  "twelve",
];
const AMOUNT =
  /(\d+(?:\.\d+)?|[a-z]+\b) ?(second|sec|minute|min|hour|hr|day|week|month|quarter|year)s?\b(?:,? (?:and )?)?/g;

export interface RelativeTime {
  readonly months: number;
  readonly milliseconds: number;
  /** It names no unit shorter than a day, so it means a midnight. */
  readonly wholeDays: boolean;
}

export function readRelativeTime(text: string): RelativeTime | undefined {
  const phrase = text
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^now$/, "0 seconds ago")
    .replace(/^today$/, "0 days ago")
    .replace(/^yesterday$/, "1 day ago")
    .replace(/^tomorrow$/, "in 1 day")
    .replace(/^last /, "1 ")
    .replace(/^next /, "in 1 ")
    .replace(/\ban? /g, "1 ");
  const future = /^in | from now$/;
  const sign = future.test(phrase) ? 1 : -1;
  const amounts = phrase.replace(sign > 0 ? future : / ago$/, "");
  if (amounts === "" || amounts.replace(AMOUNT, "") !== "") return undefined;

  let [months, milliseconds, wholeDays] = [0, 0, true];
  for (const [, digits = "", unit = ""] of amounts.matchAll(AMOUNT)) {
    const count = NUMBER_WORDS.includes(digits) ? NUMBER_WORDS.indexOf(digits) : Number(digits);
    months += sign * count * (MONTHS[unit] ?? 0);
    milliseconds += Math.round(sign * count * (LENGTHS[unit] ?? 0));
    wholeDays &&= (LENGTHS[unit] ?? DAY) >= DAY;
  }
  return Number.isInteger(months) ? { months, milliseconds, wholeDays } : undefined;
}

export function resolveRelativeTime(time: RelativeTime, now: Instant, exact: boolean): Instant {
  const moved = addUnits(now, "month", time.months) + time.milliseconds;
  return time.wholeDays && !exact ? floorTo(moved, "day") : moved;
}
