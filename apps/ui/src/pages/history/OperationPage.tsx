import type { OperationDetail } from "@sqlweft/core";
import { useState } from "react";
import { useParams } from "wouter";
import { useApi } from "../../api/client.ts";
import { count, formatDuration, formatInterval, formatTime } from "../../components/format.ts";
import { Card, Facts, Page } from "../../components/layout.tsx";
import { Ago, ModelLink } from "../../components/links.tsx";
import { Loaded, Notice, Problems } from "../../components/states.tsx";
import { Changes } from "./Changes.tsx";
import { ModelRuns } from "./ModelRuns.tsx";
import { EnvironmentLink, formatNumber, LIVE, Outcome, PlanLink, shortId, TableCard } from "./parts.tsx";

export default function OperationPage() {
  const { id = "" } = useParams();
  const [isOver, setOver] = useState(false);
  const query = useApi("operation", { id }, { everyMs: isOver ? undefined : LIVE.everyMs });
  const { data } = query;
  if (data && data.outcome !== "running" && !isOver) setOver(true);
  const subtitle = data && (
    <span className="row">
      <Outcome outcome={data.outcome} />
      <span>
        in <EnvironmentLink name={data.environment} />, <Ago instant={data.startedAt} />
      </span>
    </span>
  );
  return (
    <Page title={`${data ? (data.plan ? "Plan" : "Run") : "Plan or run"} ${shortId(id)}`} subtitle={subtitle}>
      <Loaded query={query}>{(operation) => <Operation operation={operation} />}</Loaded>
    </Page>
  );
}

function Operation({ operation }: { readonly operation: OperationDetail }) {
  const { environment, outcome, plan, problems, warnings } = operation;
  const { changes = [], restatements = [], comparedWith } = plan?.detail ?? {};
  return (
    <>
      {outcome === "crashed" && (
        <Notice tone="danger" title="The process ended without recording an outcome">
          It was killed, ran out of memory or lost its machine. What follows is its last report. The next plan or run
          goes on from what had been committed.
        </Notice>
      )}
      <Problems problems={problems} />
      <Card>
        <Facts facts={factsOf(operation)} />
      </Card>
      {changes.length > 0 && (
        <Card
          title="Changes"
          actions={comparedWith && <span className="muted small">compared with {comparedWith}</span>}
          flush
        >
          <Changes changes={changes} environment={environment} />
        </Card>
      )}
      {restatements.length > 0 && (
        <TableCard
          title="Restated"
          rows={restatements}
          columns={[
            { header: "Model", cell: ({ model }) => <ModelLink model={model} environment={environment} /> },
            { header: "Interval", cell: ({ interval }) => formatInterval(interval) },
          ]}
        />
      )}
      <ModelRuns operation={operation} />
      {warnings.length > 0 && (
        <Card title="Warnings">
          <Problems problems={warnings} tone="warning" />
        </Card>
      )}
    </>
  );
}

function factsOf({
  outcome,
  startedAt,
  durationMs,
  executionTime,
  user,
  host,
  basedOn,
  plan,
  totals,
}: OperationDetail) {
  const isOpenEnded = outcome === "running" || outcome === "crashed";
  const shortfalls = [
    totals.failedModels > 0 && `${formatNumber(totals.failedModels)} failed`,
    totals.skippedModels > 0 && `${formatNumber(totals.skippedModels)} skipped`,
  ].filter(Boolean);
  return {
    Began: `${formatTime(startedAt)} UTC`,
    Took: `${isOpenEnded ? "At least " : ""}${formatDuration(durationMs)}`,
    "Execution time": `${formatTime(executionTime)} UTC`,
    By: user ? `${user} on ${host}` : host,
    [plan ? "Previous plan" : "Environment's plan"]: basedOn && <PlanLink id={basedOn} />,
    Models: `${formatNumber(totals.models)}${shortfalls.length > 0 ? ` (${shortfalls.join(", ")})` : ""}`,
    Written: `${count(totals.rows, "row")} in ${count(totals.batches, "batch", "batches")}`,
    Audits:
      totals.audits > 0 &&
      `${formatNumber(totals.audits - totals.failedAudits)} of ${formatNumber(totals.audits)} passed`,
  };
}
