import type { ModelChange } from "@sqlweft/core";
import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Diff, languageOf } from "../../components/Code.tsx";
import { Badge, type Tone } from "../../components/layout.tsx";
import { ModelLink } from "../../components/links.tsx";
import { ShowMore } from "../../components/Table.tsx";
import { kindLabel } from "../models/kinds.tsx";
import { Dash } from "./parts.tsx";

const PAGE_SIZE = 50;
/** With more diffs than this, they start closed. */
const MAX_OPEN = 5;

/** In the order in which they are listed. */
const TYPES = {
  breaking: { label: "breaking", tone: "danger" },
  direct: { label: "modified", tone: "accent" },
  added: { label: "added", tone: "success" },
  removed: { label: "removed", tone: "danger" },
  metadata: { label: "metadata", tone: "neutral" },
  indirect: { label: "indirect", tone: "neutral" },
  restated: { label: "restated", tone: "accent" },
} as const satisfies Record<string, { label: string; tone: Tone }>;
type Type = keyof typeof TYPES;
const ORDER = Object.keys(TYPES) as Type[];

export function Counts({
  counts,
  forwardOnly,
}: {
  readonly counts: Partial<Record<Type, number>>;
  readonly forwardOnly?: boolean;
}) {
  const present = ORDER.filter((type) => counts[type]);
  if (present.length === 0) return <Dash />;
  return (
    <span className="badges">
      {present.map((type) => (
        <Badge key={type} tone={TYPES[type].tone}>
          {counts[type]} {TYPES[type].label}
        </Badge>
      ))}
      {forwardOnly && <Badge tone="accent">forward-only</Badge>}
    </span>
  );
}

/** A plan's change, or an environment's difference from production. */
export type Change = Pick<ModelChange, "model" | "type"> & Partial<ModelChange>;

export function Changes({
  changes,
  environment,
}: {
  readonly changes: readonly Change[];
  readonly environment: string;
}) {
  const [limit, setLimit] = useState(PAGE_SIZE);
  const sorted = changes.toSorted((a, b) => ORDER.indexOf(a.type) - ORDER.indexOf(b.type));
  const startsOpen = changes.filter(({ diff }) => diff).length <= MAX_OPEN;
  return (
    <div className="entries">
      {sorted.slice(0, limit).map((change) => (
        <Entry
          key={change.model}
          name={change.model}
          startsOpen={startsOpen}
          head={<Head change={change} environment={environment} />}
        >
          {change.diff && <Diff diff={change.diff} language={languageOf(change.location?.file ?? "")} />}
        </Entry>
      ))}
      <ShowMore hidden={changes.length - limit} onClick={() => setLimit(limit + PAGE_SIZE)} />
    </div>
  );
}

function Head({ change, environment }: { readonly change: Change; readonly environment: string }) {
  const { model, type, category, forwardOnly, spared, reason, kind } = change;
  return (
    <>
      <ModelLink model={model} environment={environment} />
      <Badge tone={TYPES[type].tone}>{TYPES[type].label}</Badge>
      {category && !spared && (
        <Badge tone={category === "nonBreaking" ? "neutral" : type === "direct" ? "danger" : "warning"}>
          {category === "breaking" ? "breaking" : "non-breaking"}
        </Badge>
      )}
      {spared && <Badge tone="success">spared</Badge>}
      {forwardOnly && <Badge tone="accent">forward-only</Badge>}
      <span className="muted">{reason ?? (kind && kindLabel({ kind: change.kindLabel ?? kind }))}</span>
    </>
  );
}

interface EntryProps {
  readonly name: string;
  readonly head: ReactNode;
  readonly startsOpen: boolean;
  readonly children: ReactNode;
}

function Entry({ name, head, startsOpen, children }: EntryProps) {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <div className="entry">
      <div className="entry-head">
        {children ? (
          <button
            type="button"
            className="disclose"
            aria-expanded={isOpen}
            aria-label={`Diff of ${name}`}
            onClick={() => setOpen(!isOpen)}
          >
            <ChevronRight size={15} />
          </button>
        ) : (
          <span className="disclose" />
        )}
        {head}
      </div>
      {isOpen && children}
    </div>
  );
}
