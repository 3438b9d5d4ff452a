import type { Interval } from "@sqlweft/core";
import { Link } from "wouter";
import { useApi } from "../../api/client.ts";
import { href } from "../../components/address.ts";
import { formatDate, formatInterval, formatTime } from "../../components/format.ts";
import { Badge, Card, Facts } from "../../components/layout.tsx";
import { Loaded } from "../../components/states.tsx";
import type { TabProps } from "./ModelPage.tsx";

const RANGES_LISTED = 4;
const DAY_MS = 86_400_000;

export function DeploymentCard({ model, environment }: TabProps) {
  const query = useApi("deployment", { model: model.name, environment });
  const plan = href("/plan", { environment });
  const edited = query.data?.isEdited && (
    <Link href={plan}>
      <Badge tone="warning">The working copy differs</Badge>
    </Link>
  );
  return (
    <Card title={`In ${environment}`} actions={edited}>
      <Loaded query={query}>
        {(deployment) =>
          deployment ? (
            <>
              <Timeline loaded={deployment.loaded} missing={deployment.missing} />
              <Facts
                facts={{
                  View: deployment.view && <code>{deployment.view}</code>,
                  "Last written, as of":
                    deployment.writtenAt !== undefined && `${formatTime(deployment.writtenAt)} UTC`,
                }}
              />
              <Facts isWide facts={{ Table: deployment.table && <code>{deployment.table}</code> }} />
            </>
          ) : (
            <p className="muted">
              {environment} does not have this model. <Link href={plan}>Review a plan</Link> to add it.
            </p>
          )
        }
      </Loaded>
    </Card>
  );
}

function Timeline({ loaded, missing }: Readonly<Record<"loaded" | "missing", readonly Interval[]>>) {
  const all = [...loaded, ...missing];
  if (all.length === 0) return <p className="muted">No interval is loaded, and none is due.</p>;
  const first = Math.min(...all.map(({ start }) => start));
  const span = Math.max(...all.map(({ end }) => end)) - first || 1;
  const share = (length: number) => `${(100 * length) / span}%`;
  const sorts = [
    { label: "Loaded", tone: "success", intervals: loaded },
    { label: "Missing", tone: "warning", intervals: missing },
  ].filter(({ intervals }) => intervals.length > 0);
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((part) => first + part * span);
  return (
    <div className="timeline">
      <div className="timeline-bar">
        {sorts.flatMap(({ label, tone, intervals }) =>
          intervals.map((interval) => (
            <span
              key={`${label}${interval.start}`}
              data-tone={tone}
              title={`${label}: ${formatInterval(interval)}`}
              style={{ left: share(interval.start - first), width: share(interval.end - interval.start) }}
            />
          )),
        )}
      </div>
      <div className="timeline-axis muted small">
        {ticks.map((tick) => (
          <span key={tick}>{span >= 4 * DAY_MS ? formatDate(tick) : formatTime(tick)}</span>
        ))}
      </div>
      {sorts.map(({ label, tone, intervals }) => (
        <p key={label} className="timeline-key" data-tone={tone}>
          <strong>{label}</strong> {intervals.slice(0, RANGES_LISTED).map(formatInterval).join(", ")}
          {intervals.length > RANGES_LISTED && ` and ${intervals.length - RANGES_LISTED} more`}
        </p>
      ))}
    </div>
  );
}
