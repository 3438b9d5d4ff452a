import type { OperationSummary } from "@sqlweft/core";
import { useAddress } from "../../components/address.ts";
import { Select } from "../../components/controls.tsx";
import { formatDate, formatTime } from "../../components/format.ts";
import { Card } from "../../components/layout.tsx";
import type { ModelOverview } from "../../contract/index.ts";
import { DAY_MS, HOUR_MS } from "./axes.ts";
import { operationHref } from "./parts.tsx";
import { type ChartPoint, TimeChart } from "./TimeChart.tsx";

export function Measures({
  model,
  overview: { measures, runs, plans },
}: {
  readonly model: string;
  readonly overview: ModelOverview;
}) {
  const [address, go] = useAddress();
  const series = measures.find(({ name }) => name === address.measure) ?? measures[0];
  if (!series) {
    return (
      <Card title="Measures" flush>
        <p className="nothing">
          None in this period. To chart a figure after each build, end the model's file with a query such as{" "}
          <code>@measure(SELECT COUNT(*) AS row_count FROM @this_model);</code>
        </p>
      </Card>
    );
  }
  const kinds = new Map<string, OperationSummary["operation"]>(runs.items.map(({ id, operation }) => [id, operation]));
  const points = series.points.flatMap(({ time, value, id }): ChartPoint[] => {
    const title = time % DAY_MS === 0 ? formatDate(time) : formatTime(time);
    const href = operationHref({ id, operation: kinds.get(id) ?? "run" }, model);
    return value === null || !Number.isFinite(Number(value))
      ? []
      : [{ time, value: Number(value), tone: "accent", href, title, figure: value }];
  });
  // Measures go by the data's time, which may lie far from when they were taken.
  const [first = Date.now(), last = first] = [points[0]?.time, points.at(-1)?.time];
  const margin = Math.max((last - first) / 100, first === last ? DAY_MS : HOUR_MS);
  const options = measures.map(({ name }) => ({ value: name, label: name }));
  return (
    <Card
      title="Measures"
      actions={
        <>
          <Select
            label="Measure"
            options={options}
            value={series.name}
            onChange={(measure) => go({ measure }, { replace: true })}
          />
          <span className="muted">by {series.isByData ? "its ts column" : "execution time"}</span>
        </>
      }
    >
      <TimeChart
        label={`Measure ${series.name}`}
        points={points}
        unit="number"
        period={{ since: first - margin, until: last + margin }}
        plans={plans}
        height={220}
        none="Every value is NULL."
      />
    </Card>
  );
}
