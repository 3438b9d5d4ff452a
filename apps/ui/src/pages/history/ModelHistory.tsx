import type { OperationWithModel } from "@sqlweft/core";
import { History } from "lucide-react";
import { useApi } from "../../api/client.ts";
import { href } from "../../components/address.ts";
import { count, formatDuration } from "../../components/format.ts";
import { Card } from "../../components/layout.tsx";
import { Empty, Loaded } from "../../components/states.tsx";
import type { ModelOverview } from "../../contract/index.ts";
import { auditsIn } from "./Health.tsx";
import { HealthCharts } from "./HealthCharts.tsx";
import { Measures } from "./Measures.tsx";
import { AuditTally, describeLoad } from "./ModelRuns.tsx";
import {
  Began,
  CutNotice,
  Dash,
  failedAudits,
  formatNumber,
  isFailure,
  LIVE,
  median,
  Outcome,
  operationHref,
  TableCard,
} from "./parts.tsx";
import { useView, ViewControls } from "./view.tsx";

interface ModelHistoryProps {
  readonly model: string;
  readonly environment: string;
}

/** The History tab of a model's page. */
export default function ModelHistory({ model, environment }: ModelHistoryProps) {
  const query = useApi("modelOverview", { model, environment, range: useView().range }, LIVE);
  return (
    <div className="stack model-history">
      <div className="row">
        <span className="muted">{query.data && summarize(query.data.runs.items)}</span>
        <ViewControls fitted={query.data?.range} />
      </div>
      <Loaded query={query}>
        {(overview) =>
          overview.runs.items.length > 0 ? (
            <Recorded model={model} environment={environment} overview={overview} />
          ) : (
            <Card>
              <Empty icon={History} title={`Not built in ${environment} in this period`}>
                Choose a longer range or another environment. A table that was built elsewhere and then promoted has its
                history where it was built.
              </Empty>
            </Card>
          )
        }
      </Loaded>
    </div>
  );
}

function summarize(operations: readonly OperationWithModel[]): string {
  const runs = operations.map(({ modelRun }) => modelRun);
  const built = runs.filter(({ outcome, batches }) => outcome === "succeeded" && batches > 0);
  const typical = median(built.map(({ durationMs }) => durationMs));
  const failures = runs.filter(isFailure).length;
  const facts = [
    typical !== undefined && `${count(built.length, "build")}, with a median of ${formatDuration(typical)}.`,
    failures > 0 && `${count(failures, "failure")}.`,
  ];
  return facts.filter(Boolean).join(" ");
}

function Recorded({ model, environment, overview }: ModelHistoryProps & { readonly overview: ModelOverview }) {
  const { runs, plans, period } = overview;
  const samples = runs.items
    .filter(({ modelRun }) => modelRun.outcome !== "skipped")
    .map(({ modelRun, ...operation }) => ({
      ...modelRun,
      failedAudits: failedAudits(modelRun).length,
      href: operationHref(operation, model),
      note: modelRun.problem?.message.split("\n")[0],
      isPlan: operation.operation === "plan",
    }));
  return (
    <>
      <CutNotice listing={runs} />
      <Measures model={model} overview={overview} />
      <HealthCharts
        {...{ samples, plans, period }}
        hrefOf={(show, { since, until }) => href("/runs", { environment, show, since: `${since}`, until: `${until}` })}
      />
      <FailingAudits runs={runs.items} />
      <TableCard
        title="Plans and runs"
        rows={runs.items}
        columns={[
          { header: "Began (UTC)", cell: (each) => <Began of={each} model={model} /> },
          { header: "Outcome", cell: ({ modelRun }) => <Outcome outcome={modelRun.outcome} /> },
          {
            header: "Work, or why not",
            cell: ({ modelRun: run }) => (
              <span className={run.problem ? "one-line" : "one-line muted"}>
                {run.problem?.message ?? describeLoad(run)}
              </span>
            ),
          },
          { header: "Version", cell: ({ modelRun }) => <code className="muted">{modelRun.version.slice(0, 8)}</code> },
          { header: "Audits", cell: ({ modelRun }) => <AuditTally run={modelRun} /> },
          {
            header: "Rows",
            isNumeric: true,
            cell: ({ modelRun: { rows } }) => (rows === undefined ? <Dash /> : formatNumber(rows)),
          },
          {
            header: "Took",
            isNumeric: true,
            cell: ({ modelRun: run }) => (run.outcome === "skipped" ? <Dash /> : formatDuration(run.durationMs)),
          },
        ]}
      />
    </>
  );
}

function FailingAudits({ runs }: { readonly runs: readonly OperationWithModel[] }) {
  const byName = new Map<string, { last: OperationWithModel; times: number; rows: number }>();
  for (const { run, audit } of auditsIn(runs)) {
    const { last = run, times = 0, rows = 0 } = byName.get(audit.audit) ?? {};
    byName.set(audit.audit, { last, times: times + 1, rows: rows + audit.failingRows });
  }
  if (byName.size === 0) return null;
  return (
    <TableCard
      title="Most failing audits"
      rows={[...byName].map(([name, tally]) => ({ name, ...tally })).sort((a, b) => b.times - a.times)}
      columns={[
        { header: "Audit", cell: ({ name }) => <code>{name}</code> },
        { header: "Last failed (UTC)", cell: ({ last }) => <Began of={last} model={last.modelRun.model} /> },
        { header: "Failures", isNumeric: true, cell: ({ times }) => formatNumber(times) },
        { header: "Failing rows", isNumeric: true, cell: ({ rows }) => formatNumber(rows) },
      ]}
    />
  );
}
