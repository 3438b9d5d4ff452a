import { Layers } from "lucide-react";
import { Link } from "wouter";
import { useApi } from "../../api/client.ts";
import { Badge, Card, Page } from "../../components/layout.tsx";
import { Ago } from "../../components/links.tsx";
import { Empty, Loaded } from "../../components/states.tsx";
import { Table } from "../../components/Table.tsx";
import type { EnvironmentRow } from "../../contract/index.ts";
import { Counts } from "./Changes.tsx";
import { Dash, EnvironmentLink, formatNumber, LIVE, Outcome, operationHref, PlanLink } from "./parts.tsx";

export default function EnvironmentsPage() {
  const query = useApi("environments", {}, LIVE);
  return (
    <Page
      title="Environments"
      subtitle="Each is a set of views over model versions. The janitor removes those that expire."
    >
      <Loaded query={query}>
        {(rows) => (
          <Card flush>
            {rows.length === 0 ? (
              <Empty icon={Layers} title="There are no environments yet">
                The first plan creates prod. Apply one from <Link href="/plan">the Plan page</Link>, or with{" "}
                <code>weft plan</code>.
              </Empty>
            ) : (
              <Table
                label="Environments"
                rows={rows}
                columns={[
                  {
                    header: "Environment",
                    cell: ({ name }) => (
                      <strong>
                        <EnvironmentLink name={name} />
                      </strong>
                    ),
                  },
                  { header: "Models", isNumeric: true, cell: ({ models }) => formatNumber(models) },
                  { header: "Difference from prod", cell: (row) => <DifferenceCounts row={row} /> },
                  { header: "Last plan", cell: (row) => <LastPlan row={row} /> },
                  { header: "Last run", cell: (row) => <LastRun row={row} /> },
                  { header: "Expires", cell: (row) => <Expiry row={row} /> },
                ]}
              />
            )}
          </Card>
        )}
      </Loaded>
    </Page>
  );
}

interface RowProps {
  readonly row: EnvironmentRow;
}

export function DifferenceCounts({ row: { differences } }: RowProps) {
  if (!differences) return <Dash />;
  if (differences.length === 0) return <span className="muted">None</span>;
  const counts: Record<string, number> = {};
  for (const { type } of differences) counts[type] = (counts[type] ?? 0) + 1;
  return <Counts counts={counts} />;
}

export function LastPlan({ row: { planId, updatedAt } }: RowProps) {
  return (
    <span className="began">
      <PlanLink id={planId} />
      <Ago instant={updatedAt} />
    </span>
  );
}

function LastRun({ row: { lastRun } }: RowProps) {
  if (!lastRun) return <Dash />;
  return (
    <Link className="began" href={operationHref(lastRun)}>
      <Outcome outcome={lastRun.outcome} />
      <Ago instant={lastRun.startedAt} />
    </Link>
  );
}

export function Expiry({ row: { expiresAt, isPinned } }: RowProps) {
  if (isPinned || expiresAt === undefined)
    return <span className="muted">{isPinned ? "Never: it is pinned" : "Never"}</span>;
  if (expiresAt > Date.now()) return <Ago instant={expiresAt} />;
  return (
    <Badge tone="warning">
      Expired <Ago instant={expiresAt} />
    </Badge>
  );
}
