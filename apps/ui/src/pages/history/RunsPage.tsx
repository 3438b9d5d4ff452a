import type { HistoryFilter } from "@sqlweft/core";
import { ListChecks, X } from "lucide-react";
import { useApi } from "../../api/client.ts";
import { useAddress } from "../../components/address.ts";
import { Segmented } from "../../components/controls.tsx";
import { formatDuration, formatInterval, formatTime } from "../../components/format.ts";
import { Card, Page } from "../../components/layout.tsx";
import { Empty, Loaded } from "../../components/states.tsx";
import { Table } from "../../components/Table.tsx";
import { Began, CutNotice, Dash, EnvironmentLink, formatNumber, LIVE, Outcome } from "./parts.tsx";
import { EnvironmentSelect } from "./view.tsx";

/** Failures include those of plans, as the dashboard's bars that lead here do. */
const VIEWS = [
  { value: "work", label: "With work", filter: { operation: "run", skipIdle: true } },
  { value: "all", label: "All", filter: { operation: "run" } },
  { value: "failed", label: "Failed", filter: { outcomes: ["failed", "crashed"] } },
  { value: "audits", label: "Failed audits", filter: { withFailedAudits: true } },
] as const satisfies readonly { value: string; label: string; filter: HistoryFilter }[];

const instantOf = (text: string | undefined) => (text && /^\d{1,14}$/.test(text) ? Number(text) : undefined);

export default function RunsPage() {
  const [address, go] = useAddress();
  const { environment } = address;
  const [since, until] = [instantOf(address.since), instantOf(address.until)];
  const view = VIEWS.find(({ value }) => value === address.show) ?? VIEWS[0];
  const query = useApi("operations", { ...view.filter, environment, since, until }, LIVE);
  return (
    <Page
      title="Runs"
      subtitle="Newest first. Times are UTC."
      actions={
        <>
          {since !== undefined && (
            <button
              type="button"
              className="button"
              title="Show all times"
              onClick={() => go({ since: "", until: "" })}
            >
              {until === undefined ? `Since ${formatTime(since)}` : formatInterval({ start: since, end: until })}
              <X size={14} />
            </button>
          )}
          <EnvironmentSelect value={environment} orAll />
          <Segmented label="Show" options={VIEWS} value={view.value} onChange={(show) => go({ show })} />
        </>
      }
    >
      <Loaded query={query}>
        {(runs) => (
          <>
            <CutNotice listing={runs} />
            <Card flush>
              {runs.items.length === 0 ? (
                <Empty icon={ListChecks} title="No run to show">
                  Each <code>weft run</code> is recorded here. If you expected some, loosen the filters.
                </Empty>
              ) : (
                <Table
                  label="Runs"
                  rows={runs.items}
                  columns={[
                    { header: "Began", cell: (run) => <Began of={run} /> },
                    { header: "Environment", cell: (run) => <EnvironmentLink name={run.environment} /> },
                    { header: "Outcome", cell: ({ outcome }) => <Outcome outcome={outcome} /> },
                    {
                      header: "Loaded, or why not",
                      cell: ({ error, span, outcome, totals }) => (
                        <span className={error ? "one-line" : "one-line muted"}>
                          {error ??
                            (span
                              ? formatInterval(span)
                              : outcome === "succeeded" && totals.models === 0 && "Nothing was due")}
                        </span>
                      ),
                    },
                    { header: "Models", isNumeric: true, cell: ({ totals }) => formatNumber(totals.models) },
                    { header: "Rows", isNumeric: true, cell: ({ totals }) => formatNumber(totals.rows) },
                    { header: "Failed audits", isNumeric: true, cell: ({ totals }) => totals.failedAudits || <Dash /> },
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
