import type { ModelOutcome, OperationSummary } from "@sqlweft/core";
import { count, formatDuration, formatInterval, formatTime } from "../../components/format.ts";
import { Card, type Tone } from "../../components/layout.tsx";
import type { Period } from "../../contract/index.ts";
import { DAY_MS, HOUR_MS } from "./axes.ts";
import { isFailure, labelOf, toneOf } from "./parts.tsx";
import { type ChartPoint, Legend, TimeChart } from "./TimeChart.tsx";

const MAX_BARS = 100;

/** A run, of an environment or of one model in it. */
export interface Sample {
  readonly startedAt: number;
  readonly durationMs: number;
  readonly outcome: ModelOutcome;
  readonly failedAudits: number;
  readonly href: string;
  readonly note?: string | undefined;
  /** A plan's backfill would dwarf the runs around it, so it has a marker and no run time. */
  readonly isPlan: boolean;
}

interface HealthChartsProps {
  /** Newest first. */
  readonly samples: readonly Sample[];
  readonly plans: readonly OperationSummary[];
  readonly period: Period;
  /** Where a bar leads when it stands for several runs. */
  readonly hrefOf: (show: "failed" | "audits", bucket: Period) => string;
}

export function HealthCharts({ samples, plans, period, hrefOf }: HealthChartsProps) {
  const oldestFirst = samples.toReversed();
  const length = period.until - period.since;
  const barMs = length <= 2 * DAY_MS ? HOUR_MS : Math.ceil(length / MAX_BARS / DAY_MS) * DAY_MS;
  const whole = { since: Math.floor(period.since / barMs) * barMs, until: Math.ceil(period.until / barMs) * barMs };

  function bars(show: "failed" | "audits", tone: Tone, noun: string, amountOf: (sample: Sample) => number) {
    const buckets = new Map<number, Sample[]>();
    for (const sample of oldestFirst.filter(amountOf)) {
      const start = Math.floor(sample.startedAt / barMs) * barMs;
      buckets.set(start, [...(buckets.get(start) ?? []), sample]);
    }
    const points = [...buckets].map(([start, members]): ChartPoint => {
      const [end, value] = [start + barMs, members.reduce((sum, sample) => sum + amountOf(sample), 0)];
      const only = members.length === 1 ? members[0] : undefined;
      const href = only?.href ?? hrefOf(show, { since: start, until: end });
      return {
        time: start + barMs / 2,
        value,
        tone,
        href,
        title: formatInterval({ start, end }),
        figure: count(value, noun),
      };
    });
    return { points, plans, barMs, period: whole, unit: "count", height: 170 } as const;
  }

  const each = (
    <span className="muted small">
      {barMs > DAY_MS ? `per ${barMs / DAY_MS} days` : barMs === DAY_MS ? "per day" : "per hour"}
    </span>
  );
  return (
    <>
      <Card
        title="Run time"
        actions={<Legend entries={{ Succeeded: "accent", "Audit warning": "warning", Failed: "danger" }} />}
      >
        <TimeChart
          label="Run time"
          points={oldestFirst.filter(({ isPlan }) => !isPlan).map(runTime)}
          {...{ plans, period }}
          unit="duration"
          height={250}
          none="No run had work to do in this period."
        />
      </Card>
      <div className="columns">
        <Card title="Audit failures" actions={each}>
          <TimeChart
            label="Audit failures"
            {...bars("audits", "warning", "failed audit", ({ failedAudits }) => failedAudits)}
            none="No audit failed in this period."
          />
        </Card>
        <Card title="Run failures" actions={each}>
          <TimeChart
            label="Run failures"
            {...bars("failed", "danger", "failure", (sample) => Number(isFailure(sample)))}
            none="Nothing failed in this period."
          />
        </Card>
      </div>
    </>
  );
}

function runTime({ startedAt, durationMs, outcome, failedAudits, href, note }: Sample): ChartPoint {
  const warns = outcome === "succeeded" && failedAudits > 0;
  return {
    time: startedAt,
    // A log scale has no place for zero.
    value: Math.max(durationMs, 1),
    tone: warns
      ? "warning"
      : outcome === "succeeded"
        ? "accent"
        : outcome === "cancelled"
          ? "neutral"
          : toneOf(outcome),
    href,
    title: `${labelOf(outcome)} run at ${formatTime(startedAt)}`,
    figure: formatDuration(durationMs),
    note: note ?? (warns ? count(failedAudits, "failed audit") : undefined),
  };
}
