export {
  type AuditResult,
  type Category,
  type ModelChange,
  type ModelRun,
  type OperationDetail,
  type OperationSummary,
  type Plan,
  type PlanOptions,
  type Problem,
  type QueryResult,
  type Step,
  WeftError,
  WeftErrors,
  type WeftEvent,
} from "@sqlweft/core";
export type { GraphNode, Lineage, LineageOptions } from "@sqlweft/core/lineage-types";
export type { LintFinding, LintOptions, LintResult } from "@sqlweft/core/lint-types";
export type { TableDiff, TableDiffOptions, TableDiffReport } from "@sqlweft/core/table-diff-types";
export * from "@sqlweft/project/api";
export type { FormatOptions, FormatResult } from "@sqlweft/project/format-types";
export type { TestResult } from "@sqlweft/project/test-types";
export type { HistoryOptions } from "./api/history-types.ts";
export { openProject } from "./api/open-project.ts";
export type { OpenOptions, Project, RunOptions, RunResult } from "./api/types.ts";
