import type { PlanSummary } from "@sqlweft/core";
import { ClipboardCheck } from "lucide-react";
import { Link } from "wouter";
import { useApi } from "../../api/client.ts";
import { useAddress } from "../../components/address.ts";
import { formatDate, formatDuration, formatInterval, formatTime } from "../../components/format.ts";
import { Card, Page } from "../../components/layout.tsx";
import { Empty, Loaded } from "../../components/states.tsx";
import { Table } from "../../components/Table.tsx";
import { Counts } from "./Changes.tsx";
import { CutNotice, Dash, EnvironmentLink, LIVE, Outcome, PlanLink } from "./parts.tsx";
import { EnvironmentSelect } from "./view.tsx";

export default function PlansPage() {
  const [{ environment }] = useAddress();
  const query = useApi("operations", { operation: "plan", environment }, LIVE);
  return (
    <Page
      title="Applied plans"
      subtitle="Every change to an environment, newest first. Times are UTC."
      actions={<EnvironmentSelect value={environment} orAll />}
    >
      <Loaded query={query}>
        {(plans) => (
          <>
            <CutNotice listing={plans} />
            <Card flush>
              {plans.items.length === 0 ? (
                <Empty icon={ClipboardCheck} title="No plan to show">
                  A plan is recorded when it is applied, from <Link href="/plan">the Plan page</Link> or with{" "}
                  <code>weft plan</code>.
                </Empty>
              ) : (
                <Table
                  label="Applied plans"
                  rows={plans.items}
                  columns={[
                    { header: "Plan", cell: ({ id }) => <PlanLink id={id} /> },
                    {
                      header: "Began",
                      cell: ({ startedAt }) => <span className="began">{formatTime(startedAt)}</span>,
                    },
                    { header: "Environment", cell: (plan) => <EnvironmentLink name={plan.environment} /> },
                    { header: "Outcome", cell: ({ outcome }) => <Outcome outcome={outcome} /> },
                    { header: "Changes", cell: ({ plan }) => plan && <PlanCounts plan={plan} /> },
                    {
                      header: "Backfilled",
                      cell: ({ span }) =>
                        span ? (
                          <span className="muted nowrap" title={formatInterval(span)}>
                            {formatDate(span.start)} to {formatDate(span.end - 1)}
                          </span>
                        ) : (
                          <Dash />
                        ),
                    },
                    { header: "By", cell: ({ user, host }) => <span title={host}>{user ?? host}</span> },
                    { header: "Took", isNumeric: true, cell: ({ durationMs }) => formatDuration(durationMs) },
                  ]}
                />
              )}
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function PlanCounts({ plan: { changes, breaking, restated, forwardOnly } }: { readonly plan: PlanSummary }) {
  return (
    <Counts counts={{ ...changes, direct: changes.direct - breaking, breaking, restated }} forwardOnly={forwardOnly} />
  );
}
