import { locate, WeftError } from "@sqlweft/core";
import { byPlace } from "@sqlweft/core/lint";
import type { LintFinding, LintOptions, LintResult } from "@sqlweft/core/lint-types";
import { lint } from "../api/lint.ts";
import type { Workspace } from "../api/workspace.ts";
import { type ModelFile, readModelFiles } from "./files.ts";
import { runSqlfluff } from "./process.ts";
import { agreedFindings, type Finding, judge, type Verdict } from "./verdicts.ts";

const UNPARSED = "SQLFluff could not parse all of it, once its macros were expanded";

/** SQLFluff's findings, with those of Weft's own linter where that is enabled. */
export async function lintWithSqlfluff(workspace: Workspace, options: LintOptions): Promise<LintResult> {
  const theirs = await sqlfluffFindings(workspace, options);
  if (!workspace.configuration.projects.some(({ linter }) => linter)) return theirs;
  const own = await lint(workspace, options);
  return {
    models: Math.max(own.models, theirs.models),
    findings: [...own.findings, ...theirs.findings].sort(byPlace),
    unread: [...new Map([...theirs.unread, ...own.unread].map((each) => [each.model, each])).values()],
  };
}

async function sqlfluffFindings(workspace: Workspace, options: LintOptions): Promise<LintResult> {
  const files = await readModelFiles(workspace, options);
  // A file with no expansion is sent too, to learn whether it is ignored.
  const work = files.flatMap((file) =>
    (file.expansions.size > 0 ? [...file.expansions.values()] : [[]]).map((parts) => ({ file, parts })),
  );
  const queries = work.map(({ file: { root, path, source }, parts }) => {
    return { root, path, parts, dialect: source.dialect === "spark" ? "sparksql" : source.dialect };
  });
  const answer = await runSqlfluff(workspace.configuration.projects[0], queries, workspace.services.signal);
  if ("failure" in answer) {
    const file = work[answer.failure.index]?.file.shown;
    throw new WeftError(`SQLFluff could not lint this file: ${answer.failure.message.trim()}`, {
      location: file === undefined ? undefined : { file },
      hint: "Check the SQLFluff configuration that applies to it, such as .sqlfluff.",
    });
  }
  workspace.warn(answer.warnings.map((message) => ({ message: `SQLFluff: ${message}` })));
  const verdicts = new Map<ModelFile, Verdict[]>();
  for (const [index, { file, parts }] of work.entries()) {
    const violations = answer.results[index];
    if (violations) verdicts.set(file, [...(verdicts.get(file) ?? []), judge(file.source, parts, violations)]);
  }
  const linted = [...verdicts];
  const unparsed = linted.filter(([, each]) => each.some(({ isUnparsed }) => isUnparsed));
  return {
    models: linted.reduce((sum, [{ models, unread }]) => sum + models.length - unread.length, 0),
    findings: linted
      .flatMap(([file, each]) => agreedFindings(each).map((found) => toFinding(file, found)))
      .sort(byPlace),
    unread: [
      ...linted.flatMap(([{ unread }]) => unread),
      ...unparsed.map(([{ models }]) => ({ model: models[0].name, reason: UNPARSED })),
    ],
  };
}

function toFinding({ shown: file, source, models }: ModelFile, { violation, offset }: Finding): LintFinding {
  const { line = 1, column = 1 } = locate({ file }, source.file, offset);
  return {
    rule: violation.code,
    severity: violation.isWarning ? "warning" : "error",
    model: models[0].name,
    // A parse error begins with its place in the expansion.
    message: violation.description.replace(/^Line \d+, Position \d+: /, ""),
    location: { file, line, column },
  };
}
