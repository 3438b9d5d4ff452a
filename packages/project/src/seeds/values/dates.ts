const MONTHS = "january february march april may june july august september october november december".split(" ");
const REST = String.raw`(?<rest>(?:[T,\s].*)?)$`;
const WEEKDAY = "^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
const DAY = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th)?`;
const MONTH = String.raw`(?<month>[a-z]{3,9})\.?`;

/** Spellings that can mean only one day. */
const CLEAR = [
  String.raw`^(?<year>\d{4})([-/.])(?<month>\d{1,2}|[a-z]{3,9})\2(?<day>\d{1,2})`,
  String.raw`^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)`,
  String.raw`^(?<year>\d{4})年(?<month>\d{1,2})月(?<day>\d{1,2})日`,
  String.raw`${WEEKDAY}${DAY}\.?[-/ ]?${MONTH},?[-/ ]?(?<year>\d{4})`,
  String.raw`${WEEKDAY}${MONTH}[-/ ]${DAY},?[-/ ](?<year>\d{4})`,
].map((source) => new RegExp(source + REST, "i"));

const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})((?:[T,\s].*)?)$/;
const TIME =
  /^(\d{1,2})(?::(\d\d)|(?=\s*[ap]))(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?m\.?)?\s*(?:z|(?:utc|gmt)?(?:([-+])(\d\d?)(?::?(\d\d))?)?)$/i;

export const ISO_DATE = /^\d{4}-\d\d-\d\d/;
// Every day but 29 February.
const PLAIN_DATE =
  /^(?!0000)\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)$/;
const PLAIN_TIMESTAMP = new RegExp(String.raw`${PLAIN_DATE.source.slice(0, -1)} (?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$`);

export interface DateStyle {
  readonly dayFirst: boolean;
  readonly format?: RegExp | undefined;
}

/** What a date with its year last shows about the order of day and month. Undefined when the order does not matter. */
export function orderOf(text: string): "dayFirst" | "monthFirst" | "either" | undefined {
  const [, first, , second] = YEAR_LAST.exec(text) ?? [];
  const [a, b] = [Number(first), Number(second)];
  if (first === undefined || a === b || (a > 12 && b > 12)) return undefined;
  return a > 12 ? "dayFirst" : b > 12 ? "monthFirst" : "either";
}

const pad = (value: number | string, length = 2) => String(value).padStart(length, "0");

function splitDate(text: string, { dayFirst, format }: DateStyle): { date: string; rest: string } | undefined {
  let parts: Partial<Record<string, string>> | undefined = format?.exec(text)?.groups;
  for (const pattern of CLEAR) parts ??= pattern.exec(text)?.groups;
  if (!parts && !format) {
    const [, a, , b, year, rest] = YEAR_LAST.exec(text) ?? [];
    parts = { year, month: dayFirst ? b : a, day: dayFirst ? a : b, rest };
  }
  const { year: yearText, month: monthText = "", day: dayText, rest = "" } = parts ?? {};
  // Two-digit years, which only `date_format` lets in, turn over at 1969 as in POSIX.
  const year = Number(yearText) + (yearText?.length === 2 ? (Number(yearText) < 69 ? 2000 : 1900) : 0);
  const month = /^\d/.test(monthText)
    ? Number(monthText)
    : MONTHS.findIndex((name) => name.startsWith(monthText.toLowerCase())) + 1;
  const day = Number(dayText);
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  if (!(year > 0 && day >= 1 && day <= days)) return undefined;
  return { date: `${pad(year, 4)}-${pad(month)}-${pad(day)}`, rest: rest.replace(/^[T,\s]+(at )?/i, "") };
}

function splitTime(text: string): { clock: string; fraction: string; offsetMinutes: number } | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, hours, minutes = "00", seconds = "00", digits = "", half, sign, offsetHours = 0, offsetMinutes = 0] = match;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  return {
    clock: `${pad(hour)}:${minutes}:${seconds}`,
    fraction: `.${digits}`.replace(/\.?0*$/, ""),
    offsetMinutes: (sign === "-" ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes)),
  };
}

/** A time of day after the date is dropped, as a cast would drop it. */
export function readDate(text: string, style: DateStyle): string | undefined {
  if (!style.format && PLAIN_DATE.test(text)) return text;
  const parts = splitDate(text, style);
  return parts && (parts.rest === "" || splitTime(parts.rest)) ? parts.date : undefined;
}

/** In UTC, since engines disagree about an offset in a plain TIMESTAMP. */
export function readTimestamp(text: string, style: DateStyle): string | undefined {
  if (!style.format && PLAIN_TIMESTAMP.test(text)) return text;
  const parts = splitDate(text, style);
  const time = parts && splitTime(parts.rest || "0:00");
  if (!parts || !time) return undefined;
  if (time.offsetMinutes === 0) return `${parts.date} ${time.clock}${time.fraction}`;
  const utc = new Date(Date.parse(`${parts.date}T${time.clock}Z`) - time.offsetMinutes * 60_000);
  return `${utc.toISOString().replace(/^\+0*/, "").replace("T", " ").slice(0, -5)}${time.fraction}`;
}

/** A time with a zone is left for the engine. */
export function readTime(text: string): string | undefined {
  const time = splitTime(text);
  if (text.startsWith("24:00") || (time && /[-+z]|utc|gmt/i.test(text))) return text;
  return time && time.clock + time.fraction;
}
