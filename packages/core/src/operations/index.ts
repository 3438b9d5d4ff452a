export { createPlan } from "../plan/create-plan.ts";
export { applyPlan } from "./apply.ts";
export { checkIntervals, type MissingIntervals } from "./check-intervals.ts";
export {
  destroyProject,
  findOwnedObjects,
  invalidateEnvironment,
  type OwnedObjects,
  physicalTableName,
} from "./environments.ts";
export { evaluateModel } from "./evaluate.ts";
export { auditModels, builtTables, type RenderOptions, renderModel } from "./inspect.ts";
export { runJanitor } from "./janitor.ts";
export { plannedModels } from "./planned-models.ts";
export { planRevert, type RevertOptions } from "./revert.ts";
export { type RunOptions, type RunResult, runEnvironment } from "./run.ts";
