import { checkCron, longestWait, type Problem, portableCron } from "@sqlweft/core";
import type { Manifest, ManifestModel, Timetable } from "../manifest/types.ts";
import { count } from "../terminal/text.ts";

export interface ScheduleFlags {
  readonly cron?: string;
  readonly cronTz?: string;
  readonly schedule: boolean;
}

const HOUR = 3_600_000;

export function chooseSchedule(
  { finestCron, models }: Manifest,
  flags: ScheduleFlags,
): { schedule: Timetable | null; warnings: Problem[] } {
  const cron = flags.cron ?? finestCron?.cron;
  if (!flags.schedule || cron === undefined) return { schedule: null, warnings: [] };
  const timeZone = flags.cronTz ?? (flags.cron === undefined ? finestCron?.timeZone : undefined) ?? "UTC";
  checkCron(cron, timeZone);
  const schedule = { cron: portableCron(cron), timeZone: spelling(timeZone) };
  return { schedule, warnings: lateModels(models, schedule) };
}

/** JavaScript reads a zone's name in any case, and Python does not. */
function spelling(timeZone: string): string {
  const known = new Intl.DateTimeFormat("en-US", { timeZone }).resolvedOptions().timeZone;
  return known.toLowerCase() === timeZone.toLowerCase() || !/[A-Z]/.test(timeZone) ? known : timeZone;
}

function lateModels(models: readonly ManifestModel[], schedule: Timetable): Problem[] {
  const groups = new Map<string, { first: ManifestModel; size: number }>();
  for (const model of models.filter(({ isScheduled }) => isScheduled)) {
    const due = `'${model.cron}' (${model.timeZone})`;
    const { first = model, size = 0 } = groups.get(due) ?? {};
    groups.set(due, { first, size: size + 1 });
  }
  const late = [...groups]
    .map(([due, group]) => ({ due, ...group, wait: longestWait(group.first, schedule) }))
    .filter(({ wait }) => wait > HOUR)
    .sort((a, b) => b.wait - a.wait);
  const [worst] = late;
  if (!worst) return [];
  const { first, due, wait } = worst;
  const others = late.reduce((sum, { size }) => sum + size, -1);
  const hours = count(Math.ceil(wait / HOUR), "hour");
  const more = others > 0 ? ` ${count(others, "other model")} will wait over an hour.` : "";
  return [
    {
      message: `${first.name}, due at ${due}, will wait up to ${hours} for the schedule.${more}`,
      location: { file: first.file },
      hint: "No interval is lost. To run sooner, give a finer schedule, as in --cron '0 * * * *'.",
    },
  ];
}
