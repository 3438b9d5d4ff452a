import type { ModelStatistics } from "@sqlweft/core";
import { Link, useParams } from "wouter";
import { useApi } from "../../api/client.ts";
import { href } from "../../components/address.ts";
import { formatDuration } from "../../components/format.ts";
import { Card, Facts, Page } from "../../components/layout.tsx";
import { ModelLink } from "../../components/links.tsx";
import { Loaded, Notice } from "../../components/states.tsx";
import type { EnvironmentRow } from "../../contract/index.ts";
import { Changes } from "./Changes.tsx";
import { DifferenceCounts, Expiry, LastPlan } from "./EnvironmentsPage.tsx";
import { Health } from "./Health.tsx";
import { CutNotice, Dash, formatNumber, LIVE, Meter, TableCard } from "./parts.tsx";
import { useView, ViewControls } from "./view.tsx";

const RANKED = 8;

export default function EnvironmentPage() {
  const { name: environment = "" } = useParams();
  const state = useApi("environment", { environment }, LIVE);
  const history = useApi("overview", { environment, range: useView().range }, LIVE);
  const links = (
    <>
      <Link href={href("/runs", { environment })}>Runs</Link> ·{" "}
      <Link href={href("/plans", { environment })}>Applied plans</Link> ·{" "}
      <Link href={href("/plan", { environment })}>Plan the working copy</Link>
    </>
  );
  return (
    <Page title={environment} subtitle={links} actions={<ViewControls fitted={history.data?.range} />}>
      <Loaded query={state}>
        {(row) => (
          <>
            {row ? (
              <Present row={row} />
            ) : (
              <Notice tone="neutral" title={`State has no environment named ${environment}`}>
                It has expired, or no plan for it has succeeded. Whatever history has on it is below.
              </Notice>
            )}
            <Loaded query={history}>
              {(overview) => (
                <>
                  <CutNotice listing={overview.operations} />
                  <Rankings environment={environment} statistics={overview.statistics} />
                  <Health environment={environment} overview={overview} />
                </>
              )}
            </Loaded>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Present({ row }: { readonly row: EnvironmentRow }) {
  const { name, models, differences } = row;
  const changes = differences?.map((each) => ({
    ...each,
    reason: each.type === "removed" ? "only in prod" : each.sharesTable ? "reads prod's table" : "has its own table",
  }));
  return (
    <>
      <Card>
        <Facts
          facts={{ Models: formatNumber(models), "Last plan": <LastPlan row={row} />, Expires: <Expiry row={row} /> }}
        />
      </Card>
      {changes && (
        <Card title="Difference from prod" actions={changes.length > 0 && <DifferenceCounts row={row} />} flush>
          {changes.length > 0 ? (
            <Changes changes={changes} environment={name} />
          ) : (
            <p className="nothing">Every model is as in prod.</p>
          )}
        </Card>
      )}
    </>
  );
}

function Rankings({
  environment,
  statistics,
}: {
  readonly environment: string;
  readonly statistics: readonly ModelStatistics[];
}) {
  const slowest = statistics
    .filter(({ meanMs }) => meanMs !== undefined)
    .sort((a, b) => (b.meanMs ?? 0) - (a.meanMs ?? 0));
  const failing = statistics
    .filter(({ failures, failedAudits }) => failures + failedAudits > 0)
    .sort((a, b) => b.failures - a.failures || b.failedAudits - a.failedAudits);
  const model = {
    header: "Model",
    cell: (row: ModelStatistics) => <ModelLink model={row.model} environment={environment} tab="history" />,
  };
  return (
    <div className="columns">
      <TableCard
        title="Slowest models"
        rows={slowest.slice(0, RANKED)}
        none="No model was built in this period."
        columns={[
          model,
          {
            header: "Mean",
            isNumeric: true,
            cell: ({ meanMs = 0 }) => (
              <Meter share={meanMs / (slowest[0]?.meanMs ?? 0)} tone="accent">
                {formatDuration(meanMs)}
              </Meter>
            ),
          },
          { header: "Longest", isNumeric: true, cell: ({ longestMs = 0 }) => formatDuration(longestMs) },
        ]}
      />
      <TableCard
        title="Most failing models"
        rows={failing.slice(0, RANKED)}
        none="No model or audit failed in this period."
        columns={[
          model,
          {
            header: "Failures",
            isNumeric: true,
            cell: ({ failures, runs }) => (
              <Meter share={failures / (failing[0]?.failures ?? 0)} tone="danger">
                {formatNumber(failures)} of {formatNumber(runs)}
              </Meter>
            ),
          },
          {
            header: "Failed audits",
            isNumeric: true,
            cell: ({ failedAudits }) => (failedAudits ? formatNumber(failedAudits) : <Dash />),
          },
        ]}
      />
    </div>
  );
}
