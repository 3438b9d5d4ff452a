// The small pieces that every history page has.
import type { ModelOutcome, ModelRun, OperationSummary } from "@sqlweft/core";
import { Ban, CircleCheck, CircleDashed, CircleX, Clock, type LucideIcon, Zap } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { href } from "../../components/address.ts";
import { formatTime } from "../../components/format.ts";
import { Badge, Card, type Tone } from "../../components/layout.tsx";
import { Notice } from "../../components/states.tsx";
import { Table, type TableColumn } from "../../components/Table.tsx";
import type { Listing } from "../../contract/index.ts";
import "./history.css";

/** Each call opens the state's database, which a DuckDB run may be waiting for. */
export const LIVE = { keepPrevious: true, everyMs: 30_000 };

const OUTCOMES: Readonly<Record<ModelOutcome, { label: string; tone: Tone; icon: LucideIcon }>> = {
  succeeded: { label: "Succeeded", tone: "success", icon: CircleCheck },
  failed: { label: "Failed", tone: "danger", icon: CircleX },
  crashed: { label: "Crashed", tone: "danger", icon: Zap },
  cancelled: { label: "Cancelled", tone: "warning", icon: Ban },
  running: { label: "Running", tone: "accent", icon: Clock },
  skipped: { label: "Skipped", tone: "neutral", icon: CircleDashed },
};

export const labelOf = (outcome: ModelOutcome) => OUTCOMES[outcome].label;
export const toneOf = (outcome: ModelOutcome) => OUTCOMES[outcome].tone;
export const isFailure = ({ outcome }: { readonly outcome: ModelOutcome }) => toneOf(outcome) === "danger";
export const failedAudits = ({ audits }: ModelRun) => audits.filter(({ outcome }) => outcome !== "pass");
export const formatNumber = (number: number) => number.toLocaleString("en-US");

export function Outcome({ outcome }: { readonly outcome: ModelOutcome }) {
  const { label, tone, icon: Icon } = OUTCOMES[outcome];
  return (
    <Badge tone={tone}>
      <Icon size={12} />
      <span className="outcome-label">{label}</span>
    </Badge>
  );
}

type Identity = Pick<OperationSummary, "id" | "operation">;

/** With `model`, the page opens on that model. */
export function operationHref({ id, operation }: Identity, model?: string): string {
  return href(`/${operation}s/${encodeURIComponent(id)}`, { model });
}

export const shortId = (id: string) => id.replace(/^(\w{8})\w*/, "$1");

export function PlanLink({ id }: { readonly id: string }) {
  return (
    <Link href={operationHref({ id, operation: "plan" })}>
      <code>{shortId(id)}</code>
    </Link>
  );
}

/** Its time, as a link to it. Plans are marked, for lists that have both. */
export function Began({ of, model }: { readonly of: OperationSummary; readonly model?: string | undefined }) {
  return (
    <span className="began">
      <Link href={operationHref(of, model)}>{formatTime(of.startedAt)}</Link>
      {of.operation === "plan" && <span className="plan-tag">plan</span>}
    </span>
  );
}

export function EnvironmentLink({ name }: { readonly name: string }) {
  return <Link href={`/environments/${encodeURIComponent(name)}`}>{name}</Link>;
}

export function Dash() {
  return <span className="muted">–</span>;
}

export function CutNotice({ listing }: { readonly listing: Listing<unknown> }) {
  if (!listing.isCut) return null;
  return (
    <Notice tone="neutral" title={`Only the latest ${formatNumber(listing.items.length)} are shown and counted.`} />
  );
}

interface TableCardProps<T> {
  readonly title: string;
  readonly rows: readonly T[];
  readonly columns: readonly TableColumn<T>[];
  /** Said in place of an empty table. */
  readonly none?: string;
  readonly actions?: ReactNode;
}

export function TableCard<T>({ title, rows, columns, none, actions }: TableCardProps<T>) {
  return (
    <Card title={title} actions={rows.length > 0 && actions} flush>
      {rows.length > 0 ? <Table label={title} rows={rows} columns={columns} /> : <p className="nothing">{none}</p>}
    </Card>
  );
}

/** A figure with a bar that compares it with the largest of its column. */
export function Meter({
  share,
  tone,
  children,
}: {
  readonly share: number;
  readonly tone: Tone;
  readonly children: ReactNode;
}) {
  return (
    <span className="meter" data-tone={tone}>
      <span className="meter-track">
        <span style={{ width: `${100 * share || 0}%` }} />
      </span>
      <span>{children}</span>
    </span>
  );
}

export function median(values: readonly number[]): number | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return low === undefined || high === undefined ? undefined : (low + high) / 2;
}
