import { Activity } from "lucide-react";
import { Link } from "wouter";
import { useApi } from "../../api/client.ts";
import { useAddress } from "../../components/address.ts";
import { Card, Page } from "../../components/layout.tsx";
import { Empty, Loaded, Notice } from "../../components/states.tsx";
import type { Overview } from "../../contract/index.ts";
import { Health, HealthStats } from "./Health.tsx";
import { CutNotice, EnvironmentLink, isFailure, LIVE, operationHref } from "./parts.tsx";
import { EnvironmentSelect, useView, ViewControls } from "./view.tsx";

export default function DashboardPage() {
  const [{ environment = "prod" }] = useAddress();
  const query = useApi("overview", { environment, range: useView().range }, LIVE);
  return (
    <Page
      title="Dashboard"
      subtitle={
        <>
          What ran in <EnvironmentLink name={environment} />, how long it took, and what broke. Times are UTC.
        </>
      }
      actions={
        <>
          <EnvironmentSelect value={environment} />
          <ViewControls fitted={query.data?.range} />
        </>
      }
    >
      <Loaded query={query}>{(overview) => <Dashboard environment={environment} overview={overview} />}</Loaded>
    </Page>
  );
}

function Dashboard({ environment, overview }: { readonly environment: string; readonly overview: Overview }) {
  const { operations, lastRun, lastCheck } = overview;
  if (operations.items.length === 0 && !lastCheck) {
    return (
      <Card>
        <Empty icon={Activity} title={`No history for ${environment} in this period`}>
          Each <code>weft plan</code> and <code>weft run</code> is recorded here, with its models, audits and errors.
          Apply a plan, or choose a longer range.
        </Empty>
      </Card>
    );
  }
  return (
    <>
      {lastRun && lastRun.id === lastCheck?.id && isFailure(lastRun) && (
        <Notice tone="danger" title={`The last run of ${environment} ${lastRun.outcome}`}>
          {lastRun.error} <Link href={operationHref(lastRun)}>See what happened</Link>
        </Notice>
      )}
      <CutNotice listing={operations} />
      <HealthStats overview={overview} />
      <Health environment={environment} overview={overview} />
    </>
  );
}
