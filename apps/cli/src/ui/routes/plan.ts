import { type Problem, WeftErrors } from "@sqlweft/core";
import type { PlanEndpoints } from "@sqlweft/ui/contract";
import * as v from "valibot";
import { NOTHING_PLANNED, testErrors } from "../../api/test-errors.ts";
import type { Project } from "../../api/types.ts";
import { reviewOf } from "../review.ts";
import type { Routes } from "../route.ts";

const text = v.optional(v.string());
const flag = v.optional(v.boolean());
const selectors = v.optional(v.array(v.string()));

export const planRoutes: Routes<PlanEndpoints> = {
  plan: {
    input: v.strictObject({
      environment: text,
      start: text,
      end: text,
      selectModels: selectors,
      restateModels: selectors,
      allowDestructiveModels: selectors,
      allowAdditiveModels: selectors,
      forwardOnly: flag,
      includeUnmodified: flag,
      skipBackfill: flag,
      adopt: flag,
      skipTests: flag,
      skipLinter: flag,
      categories: v.optional(v.record(v.string(), v.picklist(["breaking", "nonBreaking"]))),
    }),
    async handle(request, visit) {
      const project = await visit.project();
      const loaded = await (await visit.workspace()).workingCopy();
      const testsPassed = request.skipTests ? undefined : await countPassingTests(project);
      const plan = await project.plan({ ...request, skipTests: true });
      const revision = visit.revision();
      const warnings = distinct([...loaded.warnings, ...visit.warnings, ...plan.warnings]);
      return { ...reviewOf(plan), id: visit.host.plans.keep(plan, revision), revision, testsPassed, warnings };
    },
  },
  apply: {
    input: v.strictObject({ id: v.string() }),
    handle: async ({ id }, { host }) => host.plans.apply(id),
  },
  progress: {
    input: v.object({}),
    handle: async (_, { host }) => host.plans.progress() ?? null,
  },
  cancel: {
    input: v.strictObject({ id: v.string() }),
    async handle({ id }, { host }) {
      host.plans.cancel(id);
      return null;
    },
  },
};

async function countPassingTests(project: Project): Promise<number> {
  const results = await project.test();
  const errors = testErrors(results);
  if (errors.length === 0) return results.filter(({ status }) => status === "passed").length;
  const hint = "`weft test` shows the rows that differ. To plan anyway, tick “Skip unit tests” under Options.";
  throw new WeftErrors(NOTHING_PLANNED, errors, { hint });
}

function distinct(problems: readonly Problem[]): Problem[] {
  const plain = problems.map(({ message, location, hint }) => ({ message, location, hint }));
  return [...new Map(plain.map((problem) => [JSON.stringify(problem), problem])).values()];
}
