import type { ColumnNames } from "@sqlweft/core/catalog";
import type { Lineage, LineageNode } from "@sqlweft/core/lineage-types";
import { ArrowLeft, BookOpen } from "lucide-react";
import { Link } from "wouter";
import type { ApiQuery } from "../../api/client.ts";
import { href } from "../../components/address.ts";
import { Badge, Facts } from "../../components/layout.tsx";
import { Loaded, Loading, Notice } from "../../components/states.tsx";
import type { ModelSummary } from "../../contract/index.ts";
import { KindIcon, kindLabel } from "../models/kinds.tsx";
import type { AddressOf } from "./ModelCard.tsx";
import { valuesInto } from "./scene.ts";

interface Props {
  readonly model: ModelSummary;
  /** Empty when none is traced. */
  readonly column: string;
  readonly columns: ApiQuery<ColumnNames>;
  readonly trace: ApiQuery<Lineage>;
  readonly distances: ReadonlyMap<string, number>;
  readonly addressOf: AddressOf;
}

export function FocusPanel({ model, column, columns, trace, distances, addressOf }: Props) {
  const { name } = model;
  if (column) {
    return (
      <aside className="focus-panel" aria-label="Focus">
        <div>
          <Link className="back" href={addressOf({ model: name })}>
            <ArrowLeft size={14} /> {name}
          </Link>
          <h2 className="traced">{column}</h2>
        </div>
        <Loaded query={trace} label="Tracing">
          {(lineage) =>
            trace.isPlaceholderData ? <Loading label="Tracing" /> : <Trace lineage={lineage} addressOf={addressOf} />
          }
        </Loaded>
      </aside>
    );
  }
  const toward = (sign: number) => [...distances.values()].filter((distance) => Math.sign(distance) === sign).length;
  return (
    <aside className="focus-panel" aria-label="Focus">
      <header>
        <KindIcon family={model.family} />
        <div>
          <h2>{name}</h2>
          <span className="muted small">{kindLabel(model)}</span>
        </div>
      </header>
      {model.description && <p className="description">{model.description}</p>}
      <Facts
        facts={{
          Upstream: toward(-1),
          Downstream: toward(1),
          Owner: model.owner,
          Tags: model.tags.join(", "),
        }}
      />
      <Link className="button" href={href("/catalog", { model: name })}>
        <BookOpen size={14} /> Open in the catalog
      </Link>
      <section aria-label="Columns">
        <h3 className="eyebrow">Click a column to trace it</h3>
        <Loaded query={columns}>
          {({ names, isComplete }) => (
            <>
              {names.map((each) => (
                <Link key={each} className="column-link" href={addressOf({ model: name, column: each })}>
                  <code>{each}</code>
                </Link>
              ))}
              {!isComplete && (
                <p className="muted small">
                  {names.length > 0 ? "It may have more columns than these." : "Its columns are not known."}
                </p>
              )}
            </>
          )}
        </Loaded>
      </section>
    </aside>
  );
}

function Trace({ lineage, addressOf }: { readonly lineage: Lineage; readonly addressOf: AddressOf }) {
  const { upstream, downstream } = lineage;
  const gaps = new Set(
    [upstream, downstream].flatMap((trace) => trace?.gaps ?? []).map(({ model, reason }) => `${model}: ${reason}`),
  );
  const sources = valuesInto(lineage).map(({ from, isCertain }) => ({
    ...from,
    note: isCertain ? undefined : "maybe",
  }));
  const readers = downstream?.values.map(({ to, isCertain }) => ({ ...to, note: isCertain ? undefined : "maybe" }));
  const decided = downstream?.rows.map(({ to, clause }) => ({ ...to, note: clause }));
  return (
    <>
      <Ends title="Comes from" ends={sources} empty="No other column gives it values." addressOf={addressOf} />
      <Ends title="Feeds" ends={readers} empty="No other column takes its values." addressOf={addressOf} />
      {Boolean(decided?.length) && <Ends title="Decides the rows of" ends={decided} addressOf={addressOf} />}
      {gaps.size > 0 && (
        <Notice tone="warning" title="The trace may be incomplete">
          {[...gaps].join("\n")}
        </Notice>
      )}
    </>
  );
}

interface EndsProps {
  readonly title: string;
  readonly ends: readonly (LineageNode & { readonly note: string | undefined })[] | undefined;
  readonly empty?: string;
  readonly addressOf: AddressOf;
}

function Ends({ title, ends = [], empty, addressOf }: EndsProps) {
  const distinct = [...new Map(ends.map((end) => [JSON.stringify(end), end]))];
  return (
    <section aria-label={title}>
      <h3 className="eyebrow">{title}</h3>
      {distinct.length === 0 && <p className="muted">{empty}</p>}
      {distinct.map(([key, { model, column, note }]) => (
        <Link
          key={key}
          className="column-link"
          href={addressOf({ model, column: column === "*" ? undefined : column })}
        >
          <span className="end">
            {column && <code>{column}</code>}
            <span className={column ? "muted small" : undefined}>{model}</span>
          </span>
          {note && <Badge>{note}</Badge>}
        </Link>
      ))}
    </section>
  );
}
