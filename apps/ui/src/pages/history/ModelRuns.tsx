// The models of one plan or run: a timeline, and the chosen one in full.
import type { ModelRun, OperationDetail } from "@sqlweft/core";
import { useEffect, useRef } from "react";
import { Link } from "wouter";
import { href, useAddress } from "../../components/address.ts";
import { Code } from "../../components/Code.tsx";
import { Segmented } from "../../components/controls.tsx";
import { count, formatDuration, formatInterval, formatLocation } from "../../components/format.ts";
import { Badge, Card, Facts } from "../../components/layout.tsx";
import { ProblemNotice } from "../../components/states.tsx";
import { kindLabel } from "../models/kinds.tsx";
import { Dash, failedAudits, formatNumber, isFailure, Outcome, operationHref, TableCard, toneOf } from "./parts.tsx";

const ORDERS = [
  { value: "trouble", label: "Problems first" },
  { value: "start", label: "As they ran" },
  { value: "time", label: "Slowest" },
] as const;
const WHOLE_TABLE: Partial<Record<ModelRun["kind"], string>> = { FULL: "Full refresh", VIEW: "View", SEED: "Seed" };

const troubleOf = (run: ModelRun) =>
  isFailure(run) ? 3 : failedAudits(run).length > 0 ? 2 : Number(run.outcome !== "succeeded");

/** What it loaded, or why it did not. */
export function describeLoad({ kind, intervals, batches, skipped, unfinished, outcome }: ModelRun): string {
  if (outcome === "skipped") return skipped ?? "";
  if (batches === 0 && !unfinished) return outcome === "succeeded" ? "Audits only" : "";
  const [first, ...others] = intervals.length > 0 || !unfinished ? intervals : [unfinished];
  return (
    WHOLE_TABLE[kind] ?? `${first ? formatInterval(first) : ""}${others.length > 0 ? ` and ${others.length} more` : ""}`
  );
}

export function AuditTally({ run }: { readonly run: ModelRun }) {
  const failed = failedAudits(run);
  if (run.audits.length === 0) return <Dash />;
  if (failed.length === 0) return <span className="muted nowrap">{run.audits.length} passed</span>;
  return (
    <Badge tone={failed.every(({ outcome }) => outcome === "warn") ? "warning" : "danger"}>
      {failed.length} failed
    </Badge>
  );
}

export function ModelRuns({ operation }: { readonly operation: OperationDetail }) {
  const [address, go] = useAddress();
  const { models } = operation;
  const order = ORDERS.find(({ value }) => value === address.order)?.value ?? "trouble";
  const byTrouble = models.toSorted((a, b) => troubleOf(b) - troubleOf(a));
  const rows = { trouble: byTrouble, start: models, time: models.toSorted((a, b) => b.durationMs - a.durationMs) }[
    order
  ];
  const chosen = models.find(({ model }) => model === address.model) ?? byTrouble.find((run) => troubleOf(run) > 1);
  const ran = models.filter(({ outcome }) => outcome !== "skipped");
  const start = ran[0]?.startedAt ?? 0;
  const length = ran.reduce((most, run) => Math.max(most, run.startedAt + run.durationMs - start), 1);
  const percent = (ms: number) => `${(100 * ms) / length}%`;
  return (
    <>
      {chosen && (
        <ModelDetail
          key={chosen.model}
          run={chosen}
          operation={operation}
          isAskedFor={chosen.model === address.model}
        />
      )}
      <TableCard
        title="Models"
        rows={rows}
        none={operation.plan ? "This plan built no model." : "This run built no model."}
        actions={
          <Segmented
            label="Order"
            options={ORDERS}
            value={order}
            onChange={(order) => go({ order }, { replace: true })}
          />
        }
        columns={[
          {
            header: "Model",
            cell: ({ model }) => (
              <Link
                className="model-link"
                href={href(operationHref(operation), { model, order: address.order })}
                aria-current={model === chosen?.model || undefined}
              >
                {model}
              </Link>
            ),
          },
          { header: "Outcome", cell: ({ outcome }) => <Outcome outcome={outcome} /> },
          { header: "Work", cell: (run) => <span className="muted">{describeLoad(run)}</span> },
          { header: "Audits", cell: (run) => <AuditTally run={run} /> },
          { header: "Rows", isNumeric: true, cell: ({ rows }) => (rows === undefined ? <Dash /> : formatNumber(rows)) },
          {
            header: "Took",
            isNumeric: true,
            cell: (run) => (run.outcome === "skipped" ? <Dash /> : formatDuration(run.durationMs)),
          },
          {
            header: "Timeline",
            cell: ({ outcome, startedAt, durationMs }) => (
              <span className="timeline-track" data-tone={outcome === "succeeded" ? "accent" : toneOf(outcome)}>
                {outcome !== "skipped" && (
                  <span style={{ left: percent(startedAt - start), width: percent(durationMs) }} />
                )}
              </span>
            ),
          },
        ]}
      />
    </>
  );
}

interface ModelDetailProps {
  readonly run: ModelRun;
  readonly operation: OperationDetail;
  readonly isAskedFor: boolean;
}

function ModelDetail({ run, operation: { environment, problems }, isAskedFor }: ModelDetailProps) {
  const { model, kind, version, table, intervals, unfinished, batches, audits, problem, skipped, measures = [] } = run;
  const self = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isAskedFor) self.current?.focus();
  }, [isAskedFor]);
  const passed = audits.filter(({ outcome }) => outcome === "pass");
  const timed = measures.filter(({ ts }) => ts !== undefined);
  const isWhole = kind in WHOLE_TABLE;
  const facts = {
    Kind: kindLabel({ kind }),
    Version: <code>{version.slice(0, 8)}</code>,
    Loaded: batches > 0 && !isWhole && intervals.map(formatInterval).join(", "),
    Batches: batches > 1 && formatNumber(batches),
    "Stopped in": !isWhole && unfinished && formatInterval(unfinished),
    "Left out": skipped,
    "Audits passed": passed.map(({ audit }) => audit).join(", "),
    Table: table && <code>{table}</code>,
  };
  const measured = measures
    .filter(({ ts }) => ts === undefined)
    .map(({ name, value }) => [`Measure ${name}`, value ?? "NULL"]);
  return (
    <div ref={self} tabIndex={-1} className="model-detail">
      <Card
        title={model}
        actions={
          <>
            <Outcome outcome={run.outcome} />
            <Link className="button" href={href("/catalog", { model, environment, tab: "history" })}>
              Model's history
            </Link>
            <Link className="button" href={href("/lineage", { model })}>
              Lineage
            </Link>
          </>
        }
      >
        {problem && (problems.length !== 1 || problems[0]?.message !== problem.message) && (
          <ProblemNotice problem={problem} />
        )}
        <Facts facts={facts} />
        {measures.length > 0 && (
          <Facts
            facts={{
              ...Object.fromEntries(measured),
              "Measured by ts": timed.length > 0 && count(timed.length, "value"),
            }}
          />
        )}
        {[...failedAudits(run).entries()].map(([place, { audit, outcome, failingRows, location, sql }]) => (
          <div key={place} className="audit-failure">
            <div className="row">
              <Badge tone={outcome === "warn" ? "warning" : "danger"}>{count(failingRows, "failing row")}</Badge>
              <strong>{audit}</strong>
              <span className="muted">{outcome === "warn" ? "not blocking" : "blocking"}</span>
              {location && <code className="muted">{formatLocation(location)}</code>}
            </div>
            {sql && <Code text={sql} />}
          </div>
        ))}
      </Card>
    </div>
  );
}
