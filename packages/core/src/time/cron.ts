import { Cron, CronPattern } from "croner";
import { WeftError } from "../errors.ts";
import type { Instant, IntervalUnit } from "./types.ts";
import { addUnits, DAY, floorTo, HOUR, MINUTE, SECOND, utcDate } from "./units.ts";
import { inTimeZone, type Timetable } from "./zones.ts";

const NICKNAMES = new Map([
  ["@hourly", "0 * * * *"],
  ["@daily", "0 0 * * *"],
  ["@midnight", "0 0 * * *"],
  ["@weekly", "0 0 * * 0"],
  ["@monthly", "0 0 1 * *"],
  ["@yearly", "0 0 1 1 *"],
  ["@annually", "0 0 1 1 *"],
]);

/** In UTC these fire on every boundary of a unit, so arithmetic answers for them. */
const EVERY_UNIT = new Map<string, IntervalUnit>([
  ["*/5 * * * *", "five_minute"],
  ["*/15 * * * *", "quarter_hour"],
  ["*/30 * * * *", "half_hour"],
  ["0 * * * *", "hour"],
  ["0 0 * * *", "day"],
  ["0 0 1 * *", "month"],
  ["0 0 1 1 *", "year"],
]);

const SHORTEST_LENGTHS: readonly (readonly [IntervalUnit, number])[] = [
  ["year", 365 * DAY],
  ["month", 28 * DAY],
  ["day", DAY],
  ["hour", HOUR],
  ["half_hour", 30 * MINUTE],
  ["quarter_hour", 15 * MINUTE],
];

const SYNTAX = { mode: "5-part", sloppyRanges: true } as const;
const CACHE_LIMIT = 10_000;

const timetables = new Map<string, Timetable>();
const units = new Map<string, IntervalUnit>();

export function checkCron(cron: string, timeZone?: string): void {
  timetableOf(cron, timeZone);
}

/** The last firing at or before `t`. */
export function cronFloor(cron: string, timeZone: string | undefined, t: Instant): Instant {
  return timetableOf(cron, timeZone).floor(t);
}

/** The first firing after `t`. */
export function cronNext(cron: string, timeZone: string | undefined, t: Instant): Instant {
  return timetableOf(cron, timeZone).next(t);
}

/** The longest unit that fits between any two firings. */
export function cronUnit(cron: string): IntervalUnit {
  return remember(units, cron, () => {
    checkCron(cron);
    return EVERY_UNIT.get(expand(cron)) ?? deriveUnit(cron);
  });
}

/** In a leap year, on a clock that never changes. */
export function firingsInYear(cron: string): number {
  const { minute, hour } = new CronPattern(expand(cron), undefined, SYNTAX);
  const firstDays = expand(cron).replace(/^\S+ \S+/, "0 0");
  const nextDay = (t: Instant) => cronNext(firstDays, undefined, t);
  let days = 0;
  for (let day = nextDay(utcDate(2024, 0, 1) - 1); day < utcDate(2025, 0, 1); day = nextDay(day)) days++;
  return days * hour.filter(Boolean).length * minute.filter(Boolean).length;
}

/** Five fields that other schedulers read too. Days that they cannot name, such as `15W` or `5L`, become every day. */
export function portableCron(cron: string): string {
  const fields = expand(cron).replace(/(?<=^|[ ,])\//g, "*/");
  const [minute, hour, day = "", month, weekday = ""] = fields.split(" ");
  return /W/i.test(day) || /[L+]/i.test(weekday) ? `${minute} ${hour} * ${month} *` : fields;
}

function deriveUnit(cron: string): IntervalUnit {
  const pattern = new CronPattern(expand(cron), undefined, SYNTAX);
  const chosen = (flags: number[]) => flags.flatMap((flag, index) => (flag ? [index] : []));
  const minutes = chosen(pattern.minute);
  if (minutes.length > 12) {
    throw new WeftError(`The cron '${cron}' fires more often than every 5 minutes, the shortest interval.`, {
      hint: "Use '*/5 * * * *' or a slower schedule.",
    });
  }
  const times = chosen(pattern.hour).flatMap((hour) => minutes.map((minute) => hour * HOUR + minute * MINUTE));
  // A fixed stretch of the calendar, so that the answer does not depend on today.
  const days = compile(expand(cron).replace(/^\S+ \S+/, "0 0")).nextRuns(60, new Date(0));
  const overnight = smallestGap(days.map(Number)) - (Math.max(...times) - Math.min(...times));
  const gap = Math.min(smallestGap(times), overnight);
  return SHORTEST_LENGTHS.find(([, length]) => length <= gap)?.[0] ?? "five_minute";
}

function smallestGap(sorted: readonly number[]): number {
  return Math.min(...sorted.map((value, index) => value - (sorted[index - 1] ?? -Infinity)));
}

function expand(cron: string): string {
  const text = cron.trim().replace(/\s+/g, " ");
  return NICKNAMES.get(text.toLowerCase()) ?? text;
}

function compile(expression: string): Cron {
  return new Cron(expression, { ...SYNTAX, utcOffset: 0 });
}

function timetableOf(cron: string, timeZone: string | undefined): Timetable {
  return remember(timetables, `${timeZone ?? "UTC"} ${cron}`, () => {
    const unit = EVERY_UNIT.get(expand(cron));
    const utc = unit ? unitTimetable(unit) : searchedTimetable(cron);
    if (timeZone === undefined || timeZone === "UTC") return utc;
    const everyHour = new CronPattern(expand(cron), undefined, SYNTAX).hour.every(Boolean);
    return cached(inTimeZone(utc, timeZone, everyHour));
  });
}

function unitTimetable(unit: IntervalUnit): Timetable {
  return { floor: (t) => floorTo(t, unit), next: (t) => addUnits(floorTo(t, unit), unit, 1) };
}

function searchedTimetable(cron: string): Timetable {
  const invalid = (reason: string) =>
    new WeftError(`'${cron}' is not a valid cron: ${reason}.`, {
      hint: "Write five fields, as in '30 6 * * 1-5', or one of @hourly, @daily, @weekly, @monthly and @yearly.",
    });
  // croner would take a text with a colon for a single date.
  if (expand(cron).split(" ").length !== 5 || cron.includes(":")) throw invalid("it does not have five fields");
  let schedule: Cron;
  try {
    schedule = compile(expand(cron));
  } catch (error) {
    throw invalid(error instanceof Error ? error.message.replace(/^CronPattern: |\.$/g, "") : String(error));
  }
  if (!schedule.nextRun(new Date(0))) throw invalid("it never fires");

  const wholeSecond = (t: Instant) => Math.floor(t / SECOND) * SECOND;
  return cached({
    floor: (t) => schedule.previousRuns(1, new Date(wholeSecond(t) + SECOND))[0]?.getTime() ?? -Infinity,
    next: (t) => schedule.nextRun(new Date(wholeSecond(t)))?.getTime() ?? Infinity,
  });
}

/** Many models ask about the same few instants. */
function cached({ floor, next }: Timetable): Timetable {
  const [floors, nexts] = [new Map<Instant, Instant>(), new Map<Instant, Instant>()];
  return { floor: (t) => remember(floors, t, () => floor(t)), next: (t) => remember(nexts, t, () => next(t)) };
}

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) {
    if (cache.size >= CACHE_LIMIT) cache.clear();
    value = compute();
    cache.set(key, value);
  }
  return value;
}
