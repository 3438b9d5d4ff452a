import type { AuditRun, ModelRun, OperationSummary, OperationTotals } from "./types.ts";

export function failedAudits({ audits }: Pick<ModelRun, "audits">): AuditRun[] {
  return audits.filter(({ outcome }) => outcome !== "pass");
}

/** A run that found nothing due. */
export function isIdle({ operation, outcome, totals }: OperationSummary): boolean {
  return operation === "run" && outcome === "succeeded" && totals.models === 0;
}

export function totalsOf(runs: readonly ModelRun[]): OperationTotals {
  const sum = (amount: (run: ModelRun) => number | boolean) => runs.reduce((all, run) => all + Number(amount(run)), 0);
  return {
    models: runs.length,
    failedModels: sum(({ outcome }) => outcome === "failed"),
    skippedModels: sum(({ outcome }) => outcome === "skipped"),
    batches: sum(({ batches }) => batches),
    rows: sum(({ rows }) => rows ?? 0),
    audits: sum(({ audits }) => audits.length),
    failedAudits: sum((run) => failedAudits(run).length),
  };
}
