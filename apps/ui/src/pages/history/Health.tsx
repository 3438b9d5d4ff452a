// How an environment's runs have gone: the body of the dashboard and of an environment's page.
import type { AuditRun, OperationSummary, OperationWithModel } from "@sqlweft/core";
import { Link } from "wouter";
import { href } from "../../components/address.ts";
import { count, formatDuration } from "../../components/format.ts";
import { Badge, Stat } from "../../components/layout.tsx";
import { Ago, ModelLink } from "../../components/links.tsx";
import type { Overview, Period } from "../../contract/index.ts";
import { HealthCharts } from "./HealthCharts.tsx";
import {
  Began,
  Dash,
  failedAudits,
  formatNumber,
  isFailure,
  labelOf,
  median,
  operationHref,
  TableCard,
  toneOf,
} from "./parts.tsx";

const RECENT = 6;

interface HealthProps {
  readonly environment: string;
  readonly overview: Overview;
}

const runsHref = (environment: string, show: string, { since, until }: Partial<Period>) =>
  href("/runs", { environment, show, since: since?.toString(), until: until?.toString() });

export function HealthStats({ overview: { operations, lastRun, lastCheck } }: Pick<HealthProps, "overview">) {
  const runs = operations.items.filter(({ operation }) => operation === "run");
  const [succeeded, failed] = [runs.filter(({ outcome }) => outcome === "succeeded"), runs.filter(isFailure)];
  const typical = median(succeeded.map(({ durationMs }) => durationMs));
  const longest = succeeded.reduce((most, { durationMs }) => Math.max(most, durationMs), 0);
  const sum = (key: "audits" | "failedAudits") => operations.items.reduce((all, { totals }) => all + totals[key], 0);
  const plans = operations.items.filter(({ operation, outcome }) => operation === "plan" && outcome === "succeeded");
  const ended = succeeded.length + failed.length;
  return (
    <div className="stats">
      <Stat
        label="Last run"
        tone={lastRun && toneOf(lastRun.outcome)}
        value={
          lastRun ? (
            <Link href={operationHref(lastRun)} className="stat-link">
              {labelOf(lastRun.outcome)}
            </Link>
          ) : (
            <Dash />
          )
        }
        note={
          <>
            {lastRun && <Ago instant={lastRun.startedAt} />}
            {lastCheck && lastCheck.id !== lastRun?.id && (
              <>
                {lastRun ? "; nothing" : "Nothing"} was due <Ago instant={lastCheck.startedAt} />
              </>
            )}
          </>
        }
      />
      <Stat
        label="Runs that succeeded"
        value={ended > 0 ? `${Math.floor((1000 * succeeded.length) / ended) / 10}%` : <Dash />}
        note={`${formatNumber(failed.length)} of ${count(ended, "run")} failed`}
      />
      <Stat
        label="Median run time"
        value={typical === undefined ? <Dash /> : formatDuration(typical)}
        note={typical !== undefined && `The longest took ${formatDuration(longest)}`}
      />
      <Stat
        label="Failed audits"
        tone={sum("failedAudits") > 0 ? "warning" : undefined}
        value={formatNumber(sum("failedAudits"))}
        note={`of ${formatNumber(sum("audits"))} that ran`}
      />
      <Stat
        label="Plans applied"
        value={formatNumber(plans.length)}
        note={
          plans[0] && (
            <>
              The last <Ago instant={plans[0].startedAt} />
            </>
          )
        }
      />
    </div>
  );
}

export function Health({ environment, overview }: HealthProps) {
  const { period, operations, modelFailures, auditFailures } = overview;
  const culprits = ({ id }: OperationSummary) =>
    modelFailures.filter((each) => each.id === id).map(({ modelRun }) => modelRun);
  const samples = operations.items.map((each) => ({
    ...each,
    failedAudits: each.totals.failedAudits,
    href: operationHref(each),
    note: each.error,
    isPlan: each.operation === "plan",
  }));
  const all = (show: string) => <Link href={runsHref(environment, show, { since: period.since })}>See all</Link>;
  return (
    <>
      <HealthCharts
        samples={samples}
        plans={operations.items.filter(({ operation }) => operation === "plan")}
        period={period}
        hrefOf={(show, bucket) => runsHref(environment, show, bucket)}
      />
      <TableCard
        title="Recent failures"
        rows={operations.items.filter(isFailure).slice(0, RECENT)}
        none="No plan or run failed in this period."
        actions={all("failed")}
        columns={[
          { header: "Began (UTC)", cell: (each) => <Began of={each} /> },
          {
            header: "Model",
            cell(each) {
              const [first, ...others] = culprits(each);
              if (!first) return <Dash />;
              return (
                <span className="nowrap">
                  <ModelLink model={first.model} environment={environment} tab="history" />
                  {others.length > 0 && (
                    <span className="muted"> and {each.totals.failedModels - 1 || others.length} more</span>
                  )}
                </span>
              );
            },
          },
          {
            header: "Error",
            cell: (each) => (
              <span className="one-line">
                {each.error?.replace(`${culprits(each)[0]?.model}: `, "") ?? "The process ended abruptly."}
              </span>
            ),
          },
          { header: "Models skipped", isNumeric: true, cell: ({ totals }) => totals.skippedModels || <Dash /> },
        ]}
      />
      <TableCard
        title="Recent audit failures"
        rows={auditsIn(auditFailures).slice(0, RECENT)}
        none="No audit failed in this period."
        actions={all("audits")}
        columns={[
          { header: "Began (UTC)", cell: ({ run }) => <Began of={run} model={run.modelRun.model} /> },
          {
            header: "Model",
            cell: ({ run }) => <ModelLink model={run.modelRun.model} environment={environment} tab="history" />,
          },
          { header: "Audit", cell: ({ audit }) => <code>{audit.audit}</code> },
          { header: "Effect", cell: ({ audit }) => <AuditEffect audit={audit} /> },
          { header: "Failing rows", isNumeric: true, cell: ({ audit }) => formatNumber(audit.failingRows) },
        ]}
      />
    </>
  );
}

export function auditsIn(runs: readonly OperationWithModel[]) {
  return runs.flatMap((run) => failedAudits(run.modelRun).map((audit) => ({ run, audit })));
}

export function AuditEffect({ audit }: { readonly audit: AuditRun }) {
  return audit.outcome === "warn" ? <Badge tone="warning">Warned</Badge> : <Badge tone="danger">Blocked</Badge>;
}
