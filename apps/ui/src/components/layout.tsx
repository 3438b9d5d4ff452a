import { type ReactNode, useEffect } from "react";

export type Tone = "neutral" | "accent" | "success" | "warning" | "danger";

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Weft`;
  }, [title]);
}

interface PageProps {
  readonly title: string;
  /** A way back, over the title. */
  readonly above?: ReactNode;
  readonly subtitle?: ReactNode;
  /** Controls, to the right of the title. */
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function Page({ title, above, subtitle, actions, children }: PageProps) {
  useTitle(title);
  return (
    <div className="page">
      <header className="page-header">
        <div>
          {above}
          <h1>{title}</h1>
          {subtitle && <div className="subtitle">{subtitle}</div>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

interface CardProps {
  readonly title?: string;
  readonly actions?: ReactNode;
  /** No padding, for a table or code. */
  readonly flush?: boolean;
  readonly children: ReactNode;
}

export function Card({ title, actions, flush, children }: CardProps) {
  return (
    <section className="card" aria-label={title}>
      {title && (
        <header>
          <h2>{title}</h2>
          {actions && <div className="row">{actions}</div>}
        </header>
      )}
      <div className={flush ? "card-flush" : "card-body"}>{children}</div>
    </section>
  );
}

interface StatProps {
  readonly label: string;
  readonly value: ReactNode;
  readonly note?: ReactNode;
  readonly tone?: Tone | undefined;
}

/** One figure. Put several in a `stats` element. */
export function Stat({ label, value, note, tone = "neutral" }: StatProps) {
  return (
    <div className="stat" data-tone={tone}>
      <span className="muted">{label}</span>
      <strong>{value}</strong>
      {note && <span className="muted small">{note}</span>}
    </div>
  );
}

export function Badge({ tone = "neutral", children }: { readonly tone?: Tone; readonly children: ReactNode }) {
  return (
    <span className="badge" data-tone={tone}>
      {children}
    </span>
  );
}

interface FactsProps {
  readonly facts: Readonly<Record<string, ReactNode>>;
  /** One to a line. */
  readonly isWide?: boolean;
}

/** Labelled values. Those without a value are left out. */
export function Facts({ facts, isWide }: FactsProps) {
  return (
    <dl className={isWide ? "facts wide" : "facts"}>
      {Object.entries(facts)
        .filter(([, value]) => value || value === 0)
        .map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
