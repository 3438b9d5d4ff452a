import { cronNext, firingsInYear } from "./cron.ts";
import { MINUTE, utcDate } from "./units.ts";

export interface ZonedCron {
  readonly cron: string;
  readonly timeZone?: string | undefined;
}

/** In winter and in summer, and fixed, so that the answer does not depend on today. */
const SAMPLE_STARTS = [utcDate(2025, 0, 1), utcDate(2025, 6, 1)];
const SAMPLE_FIRINGS = 200;

/** The one that fires most often. Of equals, the one that is listed most often, and then the first. */
export function finestCron(schedules: readonly ZonedCron[]): ZonedCron | undefined {
  const tallies = new Map<string, { schedule: ZonedCron; firings: number; uses: number }>();
  for (const schedule of schedules) {
    const key = `${schedule.timeZone ?? "UTC"} ${schedule.cron}`;
    const tally = tallies.get(key) ?? { schedule, firings: firingsInYear(schedule.cron), uses: 0 };
    tallies.set(key, { ...tally, uses: tally.uses + 1 });
  }
  return [...tallies.values()].sort((a, b) => b.firings - a.firings || b.uses - a.uses)[0]?.schedule;
}

/** How long, in milliseconds, work that falls `due` may wait for `trigger` to fire. */
export function longestWait(due: ZonedCron, trigger: ZonedCron): number {
  let longest = 0;
  for (let at of SAMPLE_STARTS) {
    for (let firing = 0; firing < SAMPLE_FIRINGS && at < utcDate(2030, 0, 1); firing++) {
      at = cronNext(due.cron, due.timeZone, at);
      longest = Math.max(longest, cronNext(trigger.cron, trigger.timeZone, at - MINUTE) - at);
    }
  }
  return longest;
}
