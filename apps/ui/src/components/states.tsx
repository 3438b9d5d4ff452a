import type { Problem } from "@sqlweft/core";
import { CircleAlert, CircleCheck, Hourglass, Info, LoaderCircle, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { ApiError, ApiQuery } from "../api/client.ts";
import { formatLocation } from "./format.ts";
import type { Tone } from "./layout.tsx";

const ICONS = { neutral: Info, accent: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

export function Loading({ label = "Loading" }: { readonly label?: string }) {
  return (
    <div className="loading" role="status">
      <LoaderCircle size={16} className="spin" /> {label}…
    </div>
  );
}

interface EmptyProps {
  readonly icon: LucideIcon;
  readonly title: string;
  /** What to do to fill it. */
  readonly children?: ReactNode;
}

export function Empty({ icon: Icon, title, children }: EmptyProps) {
  return (
    <div className="empty">
      <span className="empty-icon">
        <Icon size={22} />
      </span>
      <h2>{title}</h2>
      {children && <p>{children}</p>}
    </div>
  );
}

/** Messages put code between backticks. */
function withCode(text: string): ReactNode {
  return [...text.split(/`([^`]+)`/).entries()].map(([index, part]) =>
    index % 2 ? <code key={index}>{part}</code> : part,
  );
}

interface NoticeProps {
  readonly tone: Tone;
  readonly icon?: LucideIcon;
  readonly title: string;
  readonly children?: ReactNode;
}

export function Notice({ tone, icon: Icon = ICONS[tone], title, children }: NoticeProps) {
  return (
    <div className="notice" data-tone={tone} role={tone === "danger" ? "alert" : "status"}>
      <Icon size={16} />
      <div>
        <strong>{withCode(title)}</strong>
        {children && <div className="notice-body">{children}</div>}
      </div>
    </div>
  );
}

/** An error or a warning: what, where, and what to do. */
export function ProblemNotice({ problem, tone = "danger" }: { readonly problem: Problem; readonly tone?: Tone }) {
  const { message, location, hint } = problem;
  const [first = "", ...rest] = message.split("\n");
  return (
    <Notice tone={tone} title={first}>
      {(rest.length > 0 || location || hint) && (
        <>
          {location && <code>{formatLocation(location)}</code>}
          {rest.length > 0 && <pre>{rest.join("\n")}</pre>}
          {hint && <p>{withCode(hint)}</p>}
        </>
      )}
    </Notice>
  );
}

export function Problems({ problems, tone }: { readonly problems: readonly Problem[]; readonly tone?: Tone }) {
  // biome-ignore lint/suspicious/noArrayIndexKey: problems have no identity, and may repeat
  return problems.map((problem, index) => <ProblemNotice key={index} problem={problem} tone={tone} />);
}

export function FailureNotice({ failure }: { readonly failure: ApiError["failure"] }) {
  if (failure.reason === "busy") {
    return (
      <Notice tone="accent" icon={Hourglass} title="The database is busy">
        Another process, such as a run or a plan, has the DuckDB file, and DuckDB admits one at a time. This page goes
        on by itself when the file is free.
      </Notice>
    );
  }
  return (
    <div className="stack">
      <Problems problems={[failure, ...failure.problems]} />
    </div>
  );
}

/** What went wrong with a query, including while it waits for a busy database. */
export function failureOf({ error, failureReason }: ApiQuery<unknown>): ApiError["failure"] | undefined {
  return (failureReason ?? error)?.failure;
}

interface LoadedProps<T> {
  readonly query: ApiQuery<T>;
  readonly label?: string;
  readonly children: (data: T) => ReactNode;
}

/** A query's answer, or why there is none. The last answer stays while the database is busy or Weft has stopped. */
export function Loaded<T>({ query, label, children }: LoadedProps<T>) {
  const failure = failureOf(query);
  const { data } = query;
  const isPassing = failure?.reason === "busy" || failure?.reason === "offline";
  return (
    <>
      {failure && failure.reason !== "offline" && <FailureNotice failure={failure} />}
      {data === undefined ? !failure && <Loading label={label} /> : (!failure || isPassing) && children(data)}
    </>
  );
}
