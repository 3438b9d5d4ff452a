import { useMutation } from "@tanstack/react-query";
import { CircleCheck, CircleDashed, CircleMinus, CircleX, LoaderCircle } from "lucide-react";
import { call, useApi } from "../../api/client.ts";
import { count, formatDuration } from "../../components/format.ts";
import { Badge, Card } from "../../components/layout.tsx";
import { ModelLink } from "../../components/links.tsx";
import { Notice, Problems } from "../../components/states.tsx";
import { Table, type TableColumn } from "../../components/Table.tsx";
import type { ModelProgress } from "../../contract/index.ts";

const EVERY_MS = 400;

/** In the order in which they are listed. */
const MODEL_STATES = {
  failed: { label: "Failed", icon: CircleX, tone: "danger" },
  running: { label: "Running", icon: LoaderCircle, tone: "accent" },
  done: { label: "Done", icon: CircleCheck, tone: "success" },
  waiting: { label: "Waiting", icon: CircleDashed, tone: "neutral" },
  skipped: { label: "Skipped", icon: CircleMinus, tone: "neutral" },
} as const;

const OUTCOMES = {
  running: { title: "Applying the plan to", tone: "accent" },
  applied: { title: "Applied the plan to", tone: "success" },
  failed: { title: "The plan failed in", tone: "danger" },
  cancelled: { title: "Stopped the plan for", tone: "warning" },
} as const;

const COLUMNS: readonly TableColumn<ModelProgress>[] = [
  { header: "Model", cell: ({ model }) => <ModelLink model={model} /> },
  {
    header: "State",
    cell: ({ state, note }) => {
      const { label, icon: Icon, tone } = MODEL_STATES[state];
      return (
        <span className="row">
          <Badge tone={tone}>
            <Icon size={12} className={state === "running" ? "spin" : undefined} /> {label}
          </Badge>
          <span className="muted small">{note}</span>
        </span>
      );
    },
  },
  {
    header: "Audits",
    cell: ({ auditsPassed, auditsFailed }) =>
      auditsFailed.length > 0 ? (
        <Badge tone="danger">{auditsFailed.join(", ")} failed</Badge>
      ) : (
        auditsPassed > 0 && `${auditsPassed} passed`
      ),
  },
  {
    header: "Batches",
    isNumeric: true,
    cell: ({ batches, batchesDone }) => batches > 0 && `${batchesDone} of ${batches}`,
  },
  { header: "Rows", isNumeric: true, cell: ({ rows }) => rows?.toLocaleString("en-US") },
  {
    header: "Time",
    isNumeric: true,
    cell: ({ batchesDone, durationMs }) => batchesDone > 0 && formatDuration(durationMs),
  },
];

export function ProgressCard({
  isRunning,
  onDismiss,
}: {
  readonly isRunning: boolean;
  readonly onDismiss: () => void;
}) {
  const progress = useApi("progress", {}, { everyMs: isRunning ? EVERY_MS : undefined }).data;
  const cancel = useMutation({ mutationFn: (id: string) => call("cancel", { id }) });
  if (!progress) return null;
  const { id, environment, state, models, problems, warnings, waitingFor } = progress;
  const { title, tone } = OUTCOMES[state];
  const total = models.reduce((sum, { batches }) => sum + batches, 0);
  const done = models.reduce((sum, { batchesDone }) => sum + batchesDone, 0);
  const order = Object.keys(MODEL_STATES);
  const actions = (
    <>
      <span className="muted">
        {total > 0 && `${done.toLocaleString("en-US")} of ${count(total, "batch", "batches")} · `}
        {formatDuration(progress.durationMs)}
      </span>
      {state === "running" ? (
        <button type="button" className="button" disabled={!cancel.isIdle} onClick={() => cancel.mutate(id)}>
          {cancel.isIdle ? "Stop" : "Stopping…"}
        </button>
      ) : (
        <button type="button" className="button" onClick={onDismiss}>
          Dismiss
        </button>
      )}
    </>
  );
  return (
    <Card title={`${title} ${environment}`} actions={actions} flush>
      <progress
        data-tone={tone}
        aria-label="Batches done"
        max={total || 1}
        value={state === "applied" ? total || 1 : done}
      />
      {waitingFor && <Notice tone="accent" title={`Waiting for ${waitingFor}`} />}
      {state === "cancelled" && (
        <Notice tone="warning" title="What had finished is recorded, and the next plan goes on from there." />
      )}
      <Problems problems={problems} />
      <Problems problems={warnings} tone="warning" />
      {models.length > 0 && (
        <div className="progress-models">
          <Table
            label="Progress"
            columns={COLUMNS}
            rows={models.toSorted((a, b) => order.indexOf(a.state) - order.indexOf(b.state))}
          />
        </div>
      )}
    </Card>
  );
}
