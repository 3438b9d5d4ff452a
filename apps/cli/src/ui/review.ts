// A plan as the app shows it, in the terminal's words.
import { formatInterval, keyOf, type Plan, type Step } from "@sqlweft/core";
import type { Review, Work } from "@sqlweft/ui/contract";
import { formatSteps } from "../terminal/explain.ts";
import {
  describeAlteration,
  describeBackfill,
  describeRestatement,
  describeTransfer,
  formatRanges,
} from "../terminal/plan.ts";
import { styleFor } from "../terminal/style.ts";

const PLAIN = styleFor({}, {});
const RANGES_SHOWN = 4;

export function reviewOf(plan: Plan): Omit<Review, "id" | "revision" | "warnings"> {
  const { environment, isNewEnvironment, comparedWith, executionTime, changes, steps } = plan;
  const backfills = steps.filter((step) => step.kind === "backfill");
  return {
    environment,
    isNewEnvironment,
    comparedWith,
    executionTime,
    changes,
    work: steps.flatMap(workOf),
    backfills: backfills.length,
    batches: backfills.reduce((sum, { batches }) => sum + batches, 0),
    views: steps.reduce((sum, step) => sum + (step.kind === "promote" ? step.views.length : 0), 0),
    steps: steps.length > 0 ? formatSteps(steps, PLAIN).split("\n").slice(1).join("\n") : undefined,
  };
}

function workOf(step: Step): Work[] {
  const onModel = (action: string, name: string, detail: string, isRisky = false) => [
    { action, name, detail, isModel: true, isRisky },
  ];
  switch (step.kind) {
    case "statements": {
      const name = step.when === "beforeAll" ? "before_all" : "after_all";
      return [{ action: "Run", name, detail: step.statements.join("\n"), isModel: false, isRisky: false }];
    }
    case "restate":
      return onModel("Restate", step.model, describeRestatement(step), step.reset);
    case "copyTable":
      return onModel("Keep history", step.model, `from a copy of ${keyOf(step.from)}`);
    case "backfill":
      return onModel("Backfill", step.model, describeBackfill(step, RANGES_SHOWN));
    case "transfer":
      return onModel("Transfer", step.source, describeTransfer(step, RANGES_SHOWN));
    case "markLoaded":
      return onModel("Mark as loaded", step.model, formatRanges(step.intervals, RANGES_SHOWN));
    case "audit":
      return onModel("Audit", step.model, formatInterval(step.interval));
    case "alterTable": {
      const isDestructive = step.changes.some(({ destructive }) => destructive);
      return onModel("Alter in place", step.model, describeAlteration(step, PLAIN).join("\n"), isDestructive);
    }
    case "promote": {
      const replaced = step.views.flatMap(({ view, replaces, keptAs }) => {
        const kept = keptAs ? `; its rows are kept in ${keyOf(keptAs)}` : "";
        return replaces
          ? [{ action: "Replace", name: keyOf(view), detail: `a ${replaces} that Weft did not make${kept}` }]
          : [];
      });
      const dropped = step.drops.map((view) => ({ action: "Drop view", name: keyOf(view), detail: "" }));
      return [...replaced, ...dropped].map((each) => ({ ...each, isModel: false, isRisky: true }));
    }
  }
}
