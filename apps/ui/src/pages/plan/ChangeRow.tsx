import type { Category, ColumnChange, ModelChange } from "@sqlweft/core";
import { useState } from "react";
import { useApi } from "../../api/client.ts";
import { Code, Diff, languageOf } from "../../components/Code.tsx";
import { Segmented } from "../../components/controls.tsx";
import { Badge } from "../../components/layout.tsx";
import { ModelLink } from "../../components/links.tsx";
import { Loaded } from "../../components/states.tsx";
import { kindLabel } from "../models/kinds.tsx";

const CATEGORIES = [
  { value: "breaking", label: "Breaking" },
  { value: "nonBreaking", label: "Non-breaking" },
] as const;

export interface Choices {
  /** The user's own decisions, by model. */
  readonly categories: Readonly<Record<string, Category>>;
  readonly onChoose: (model: string, category: Category) => void;
}

export function ChangeRow({ change, categories, onChoose }: Choices & { readonly change: ModelChange }) {
  const { model, type, diff, location, reason, causes = [], schemaChanges = [], columns } = change;
  const [showsSource, setShowsSource] = useState(false);
  const chosen = Object.hasOwn(categories, model) ? categories[model] : undefined;
  const unsaid = causes.filter((cause) => !reason?.includes(cause));
  const note = type === "added" || type === "removed" ? kindLabel({ kind: change.kindLabel ?? change.kind }) : reason;
  return (
    <article className="change" aria-label={model}>
      <header>
        <ModelLink model={model} />
        {change.needsCategory || chosen ? (
          <Segmented
            label={`Category of ${model}`}
            options={CATEGORIES}
            value={chosen}
            onChange={(value) => onChoose(model, value)}
          />
        ) : (
          <Verdict change={change} />
        )}
        {change.forwardOnly && <Badge tone="accent">Forward-only</Badge>}
        <span className="muted reason">
          {note}
          {unsaid.length > 0 && ` (from ${unsaid.slice(0, 3).join(", ")}${unsaid.length > 3 ? ", …" : ""})`}
        </span>
        {type !== "indirect" && <code className="muted">{location.file}</code>}
        {type === "added" && (
          <button
            type="button"
            className="link-button"
            aria-expanded={showsSource}
            onClick={() => setShowsSource(!showsSource)}
          >
            {showsSource ? "Hide source" : "Show source"}
          </button>
        )}
      </header>
      {schemaChanges.length > 0 ? (
        <SchemaChanges changes={schemaChanges} />
      ) : (
        type === "direct" && columns && <ColumnChips columns={columns} />
      )}
      {diff && <Diff diff={diff} language={languageOf(location.file)} />}
      {showsSource && <Source model={model} language={languageOf(location.file)} />}
    </article>
  );
}

function Verdict({ change: { spared, category, type } }: { readonly change: ModelChange }) {
  if (spared) return <Badge tone="success">Spared</Badge>;
  if (category === "breaking") return <Badge tone={type === "direct" ? "danger" : "warning"}>Breaking</Badge>;
  return category && <Badge tone="accent">Non-breaking</Badge>;
}

function ColumnChips({
  columns: { added, removed, changed },
}: {
  readonly columns: NonNullable<ModelChange["columns"]>;
}) {
  const sorts = [
    { sign: "+", tone: "success", names: added },
    { sign: "−", tone: "danger", names: removed },
    { sign: "~", tone: "warning", names: changed },
  ] as const;
  return (
    <div className="schema-changes">
      <span className="muted small">Columns</span>
      {sorts.flatMap(({ sign, tone, names }) =>
        names.map((name) => (
          <Badge key={sign + name} tone={tone}>
            {sign} {name}
          </Badge>
        )),
      )}
    </div>
  );
}

function SchemaChanges({ changes }: { readonly changes: readonly ColumnChange[] }) {
  return (
    <div className="schema-changes">
      <span className="muted small">The table in prod</span>
      {changes.map((change) => {
        const { kind, path, type, destructive } = change;
        const text =
          kind === "changeType"
            ? `~ ${path.join(".")} ${change.from} → ${type}`
            : `${kind === "add" ? "+" : "−"} ${path.join(".")} ${type}`;
        return (
          <Badge key={text} tone={destructive ? "danger" : kind === "add" ? "success" : "warning"}>
            {text}
            {destructive && " (destructive)"}
          </Badge>
        );
      })}
    </div>
  );
}

function Source({ model, language }: { readonly model: string; readonly language: string }) {
  return (
    <Loaded query={useApi("definition", { model })}>
      {({ source = "" }) => <Code text={source} language={language} />}
    </Loaded>
  );
}
