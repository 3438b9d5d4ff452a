import type { ModelChange, Plan } from "../plan/types.ts";
import type { PlanDetail, PlanSummary } from "./types.ts";

export function describePlan(plan: Plan): { summary: PlanSummary; detail: PlanDetail } {
  const { changes, steps, comparedWith } = plan;
  const count = (type: ModelChange["type"]) => changes.filter((change) => change.type === type).length;
  const restatements = steps.flatMap((step) =>
    step.kind === "restate" && !step.elsewhere ? { model: step.model, interval: step.interval } : [],
  );
  const summary: PlanSummary = {
    models: plan.payload.target.entries.length,
    changes: {
      added: count("added"),
      removed: count("removed"),
      direct: count("direct"),
      indirect: count("indirect"),
      metadata: count("metadata"),
    },
    breaking: changes.filter(({ type, category }) => type === "direct" && category === "breaking").length,
    forwardOnly: changes.some(({ forwardOnly }) => forwardOnly),
    restated: new Set(restatements.map(({ model }) => model)).size,
  };
  return { summary, detail: { comparedWith, changes, restatements } };
}
