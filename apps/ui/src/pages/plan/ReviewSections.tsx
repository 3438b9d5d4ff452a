import type { ModelChange } from "@sqlweft/core";
import { CircleCheck } from "lucide-react";
import { useState } from "react";
import { count, formatTime } from "../../components/format.ts";
import { Badge, Card, Stat } from "../../components/layout.tsx";
import { ModelLink } from "../../components/links.tsx";
import { Empty, Notice, Problems } from "../../components/states.tsx";
import { ShowMore, Table, type TableColumn } from "../../components/Table.tsx";
import type { Review, Work } from "../../contract/index.ts";
import { ChangeRow, type Choices } from "./ChangeRow.tsx";

const CHANGES_AT_A_TIME = 25;
const GROUPS = [
  ["direct", "Directly modified"],
  ["added", "Added"],
  ["removed", "Removed"],
  ["indirect", "Indirectly modified"],
  ["metadata", "Metadata updated"],
] as const;

const WORK_COLUMNS: readonly TableColumn<Work>[] = [
  { header: "Step", cell: ({ action, isRisky }) => <Badge tone={isRisky ? "danger" : "neutral"}>{action}</Badge> },
  { header: "On", cell: ({ name, isModel }) => (isModel ? <ModelLink model={name} /> : <code>{name}</code>) },
  { header: "What", cell: ({ detail }) => <span className="work-detail">{detail}</span> },
];

export function ReviewSections({ review, ...choices }: Choices & { readonly review: Review }) {
  const { changes, work, steps, warnings } = review;
  if (steps === undefined) {
    return (
      <>
        <Card>
          <NothingToDo review={review} />
        </Card>
        <Problems problems={warnings} tone="warning" />
      </>
    );
  }
  const open = changes.filter(({ needsCategory }) => needsCategory).length;
  return (
    <>
      <Summary review={review} />
      {open > 0 && (
        <Notice tone="warning" title={`Choose a category for ${count(open, "change")}`}>
          A breaking change rebuilds the models downstream too. Until you choose, it is shown as breaking.
        </Notice>
      )}
      <Problems problems={warnings} tone="warning" />
      {GROUPS.map(([type, title]) => (
        <Group key={type} title={title} changes={changes.filter((change) => change.type === type)} {...choices} />
      ))}
      <Card title="Work" flush>
        {work.length > 0 ? (
          <Table label="Work" columns={WORK_COLUMNS} rows={work} />
        ) : (
          <p className="card-body muted">Nothing is computed: the tables that it needs exist already.</p>
        )}
        <details className="steps">
          <summary>Every step, with the physical names</summary>
          <pre>{steps}</pre>
        </details>
      </Card>
      <p className="muted small">
        Planned at {formatTime(review.executionTime)} UTC.{" "}
        {review.testsPassed === undefined
          ? "Unit tests were skipped."
          : review.testsPassed > 0 && `${count(review.testsPassed, "unit test")} passed.`}
      </p>
    </>
  );
}

export function originOf({ isNewEnvironment, comparedWith }: Review): string {
  if (!isNewEnvironment) return "exists already";
  return comparedWith ? `new, from ${comparedWith}` : "new";
}

function Summary({ review }: { readonly review: Review }) {
  const { changes, backfills, batches, views } = review;
  const spared = changes.filter((change) => change.spared).length;
  const breaking = changes.filter(({ type, category }) => type === "direct" && category === "breaking").length;
  const own = changes.filter(({ type }) => type !== "indirect").length;
  return (
    <div className="stats">
      <Stat label="Environment" value={review.environment} note={originOf(review)} />
      <Stat label="Models changed" value={own.toLocaleString("en-US")} note={`${breaking || "none"} breaking`} />
      <Stat
        label="Downstream"
        value={(changes.length - own).toLocaleString("en-US")}
        note={spared > 0 ? `${spared} spared a rebuild` : "indirectly modified"}
      />
      <Stat label="Backfills" value={backfills.toLocaleString("en-US")} note={count(batches, "batch", "batches")} />
      <Stat label="Views" value={views.toLocaleString("en-US")} note="to create or update" />
    </div>
  );
}

function Group({
  title,
  changes,
  ...choices
}: Choices & { readonly title: string; readonly changes: readonly ModelChange[] }) {
  const [limit, setLimit] = useState(CHANGES_AT_A_TIME);
  if (changes.length === 0) return null;
  const rank = ({ model, needsCategory, spared }: ModelChange) =>
    needsCategory || Object.hasOwn(choices.categories, model) ? 0 : spared ? 2 : 1;
  const sorted = changes.toSorted((a, b) => rank(a) - rank(b));
  return (
    <Card title={title} actions={<Badge>{changes.length.toLocaleString("en-US")}</Badge>} flush>
      {sorted.slice(0, limit).map((change) => (
        <ChangeRow key={change.model} change={change} {...choices} />
      ))}
      <ShowMore hidden={changes.length - limit} onClick={() => setLimit(limit + 4 * CHANGES_AT_A_TIME)} />
    </Card>
  );
}

function NothingToDo({ review: { environment, isNewEnvironment, comparedWith } }: { readonly review: Review }) {
  if (!isNewEnvironment) {
    return (
      <Empty icon={CircleCheck} title={`${environment} is up to date`}>
        Edit a model, and its plan appears here when you save.
      </Empty>
    );
  }
  return (
    <Empty icon={CircleCheck} title={comparedWith ? `No changes from ${comparedWith}` : "There are no models to plan"}>
      {comparedWith && `To create ${environment} all the same, tick “Include unmodified models” under Options.`}
    </Empty>
  );
}
