import type { HistoryStore, OperationSummary, OperationWithModel } from "@sqlweft/core";
import type { Listing, MeasureSeries, ModelOverview, Overview, Period, TimeRange } from "@sqlweft/ui/contract";

const DAY_MS = 86_400_000;
const DAYS: Readonly<Record<TimeRange, number | undefined>> = {
  day: 1,
  week: 7,
  month: 30,
  quarter: 90,
  all: undefined,
};
const MAX_LISTED = 5000;
const MAX_FAILURES = 500;

export async function listing<T>(read: (limit: number) => Promise<readonly T[]>): Promise<Listing<T>> {
  const found = await read(MAX_LISTED + 1);
  return { items: found.slice(0, MAX_LISTED), isCut: found.length > MAX_LISTED };
}

function sinceOf(range: TimeRange): number | undefined {
  const days = DAYS[range];
  return days && Date.now() - days * DAY_MS;
}

async function fittingRange(history: HistoryStore, environment: string): Promise<TimeRange> {
  for (const range of ["day", "week"] as const) {
    const older = await history.operations({ environment, until: sinceOf(range), limit: 1 });
    if (older.length === 0) return range;
  }
  return "month";
}

/** A chart must not show a quiet time where the list was only cut. */
function periodOf(since: number | undefined, { items, isCut }: Listing<OperationSummary>): Period {
  const until = Math.max(Date.now(), items[0]?.startedAt ?? 0);
  const oldest = items.at(-1)?.startedAt ?? until;
  return { since: isCut ? oldest : (since ?? Math.min(oldest, until - DAY_MS)), until };
}

export async function overview(
  history: HistoryStore,
  environment: string,
  asked: TimeRange | undefined,
): Promise<Overview> {
  const range = asked ?? (await fittingRange(history, environment));
  const scope = { environment, since: sinceOf(range) };
  const operations = await listing((limit) => history.operations({ ...scope, skipIdle: true, limit }));
  const lastRun = { environment, operation: "run", limit: 1 } as const;
  return {
    range,
    period: periodOf(scope.since, operations),
    operations,
    lastRun: (await history.operations({ ...lastRun, skipIdle: true }))[0],
    lastCheck: (await history.operations(lastRun))[0],
    modelFailures: await history.modelRuns({ ...scope, outcomes: ["failed", "crashed"], limit: MAX_FAILURES }),
    auditFailures: await history.modelRuns({ ...scope, withFailedAudits: true, limit: MAX_FAILURES }),
    statistics: await history.statistics(scope),
  };
}

export async function modelOverview(
  history: HistoryStore,
  model: string,
  environment: string,
  asked: TimeRange | undefined,
): Promise<ModelOverview> {
  const range = asked ?? (await fittingRange(history, environment));
  const scope = { environment, since: sinceOf(range) };
  const found = await listing((limit) => history.modelRuns({ ...scope, model, withMeasures: true, limit }));
  const items = found.items.map((run) => ({ ...run, modelRun: { ...run.modelRun, measures: undefined } }));
  return {
    range,
    period: periodOf(scope.since, found),
    runs: { ...found, items },
    plans: await history.operations({ ...scope, operation: "plan", limit: MAX_LISTED }),
    measures: measureSeries(found.items),
  };
}

/** A time that was measured again, as a lookback or a restatement does, shows its latest value. */
function measureSeries(newestFirst: readonly OperationWithModel[]): MeasureSeries[] {
  const series = new Map<string, { isByData: boolean; points: Map<number, MeasureSeries["points"][number]> }>();
  for (const { id, executionTime, modelRun } of newestFirst) {
    for (const { name, ts, value } of modelRun.measures ?? []) {
      const [isByData, time] = [ts !== undefined, ts ?? executionTime];
      const own = series.get(name) ?? { isByData, points: new Map() };
      series.set(name, own);
      if (own.isByData === isByData && !own.points.has(time)) own.points.set(time, { time, value, id });
    }
  }
  return [...series].map(([name, { isByData, points }]) => ({
    name,
    isByData,
    points: [...points.values()].sort((a, b) => a.time - b.time),
  }));
}
