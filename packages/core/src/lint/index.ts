import type { Problem } from "../errors.ts";
import type { Model, WorkingCopy } from "../model/model.ts";
import { selectEach } from "../select/each.ts";
import type { Services } from "../services.ts";
import { Evidence } from "./evidence.ts";
import { type Policy, rulesFor, unknownIgnoredRules } from "./policy.ts";
import type { LintFormat, Rule } from "./rule.ts";
import type { LintFinding, LintOptions, LintResult } from "./types.ts";

export { selectEach } from "../select/each.ts";
export type { Evidence } from "./evidence.ts";
export { expandQueries } from "./expansions.ts";
export { choosePolicy, type Policy, type ProjectRules, type RuleLists, type RuleName } from "./policy.ts";
export type { LintFormat, Rule } from "./rule.ts";

export interface Linting extends LintFormat {
  /** Undefined for a model that is not to be linted. */
  policyOf(model: Model): Policy | undefined;
}

/** Changes nothing. Findings are results, not errors. */
export async function lintModels(
  services: Services,
  workingCopy: WorkingCopy,
  linting: Linting,
  { models: selectors = [], local }: LintOptions,
): Promise<LintResult> {
  const work = (await selectEach(services, "--model", selectors, workingCopy.models)).flatMap((model) => {
    const policy = linting.policyOf(model);
    if (!policy) return [];
    for (const problem of unknownIgnoredRules(model, policy)) services.emit({ type: "warning", ...problem });
    const rules = rulesFor(model, policy);
    return rules.length > 0 ? { model, rules } : [];
  });

  const models = work.map(({ model }) => model);
  const evidence = new Evidence(services, workingCopy, models, linting, local);
  const findings = new Map<string, LintFinding>();
  for (const { model, rules } of work) {
    services.signal?.throwIfAborted();
    for (const { rule, severity } of rules) {
      for (const problem of await rule.check(model, evidence)) {
        const finding = toFinding(rule, severity, model, problem);
        // A macro may write the same slip many times.
        findings.set(JSON.stringify(finding), finding);
      }
    }
  }
  return {
    models: models.length,
    findings: [...findings.values()].sort(byPlace),
    unread: [...evidence.unread].map(([model, reason]) => ({ model, reason })),
  };
}

function toFinding(rule: Rule, severity: LintFinding["severity"], model: Model, problem: Problem): LintFinding {
  const { file, line = 1, column = 1 } = problem.location ?? model.location;
  const { message, hint } = problem;
  return { rule: rule.name, severity, model: model.name, message, hint, location: { file, line, column } };
}

export function byPlace({ location: a }: LintFinding, { location: b }: LintFinding): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}
