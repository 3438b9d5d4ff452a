import { type ModelOutcome, WeftError } from "@sqlweft/core";
import { type Command, Option } from "commander";
import { DEFAULT_LIMIT } from "../api/history.ts";
import { withProject } from "../program/action.ts";
import { wholeNumber } from "../program/flags.ts";
import { formatOperation } from "../terminal/history-detail.ts";
import { formatModelRuns, formatOperations } from "../terminal/history-lists.ts";

interface Flags {
  readonly environment?: string;
  readonly model?: string;
  readonly type?: "plan" | "run";
  readonly failed?: boolean;
  readonly failedAudits?: boolean;
  readonly skipIdle?: boolean;
  readonly start?: string;
  readonly end?: string;
  readonly limit?: number;
  readonly verbose?: boolean;
}

const FAILURES: readonly ModelOutcome[] = ["failed", "crashed"];

export function define(command: Command): void {
  command
    .argument("[id]", "Show this plan or run in full; the start of its id will do")
    .option("--environment <name>", "Only this environment")
    .option("--model <name>", "What each plan and run did to this model, with its measures")
    .addOption(new Option("--type <type>", "Only plans, or only runs").choices(["plan", "run"]))
    .option("--failed", "Only what failed or crashed")
    .option("--failed-audits", "Only where an audit failed, blocking or not")
    .option("--skip-idle", "Leave out runs that had nothing to do")
    .option("-s, --start <time>", "Only what began at or after this, such as 2024-01-31 or '1 week ago'")
    .option("-e, --end <time>", "Only what began up to this")
    .option("-n, --limit <count>", `How many to list; ${DEFAULT_LIMIT} unless given`, wholeNumber(1))
    .option("-v, --verbose", "With an id: list every model, and show the plan's diffs")
    .action(
      withProject(async ({ project, terminal }, id: string | undefined, flags: Flags) => {
        const { environment, model, type, failed, failedAudits, skipIdle, start, end, limit, verbose } = flags;
        const { style } = terminal;
        const outcomes = failed ? FAILURES : undefined;
        const options = {
          environment,
          operation: type,
          outcomes,
          withFailedAudits: failedAudits,
          skipIdle,
          start,
          end,
        };
        const isFiltered = [model, ...Object.values(options)].some((value) => value !== undefined);
        if (id !== undefined) {
          if (isFiltered || limit) {
            throw new WeftError("An id and filters cannot go together.", { hint: "Leave out one or the other." });
          }
          const operation = await project.history(id);
          return terminal.result(operation, formatOperation(operation, verbose === true, style));
        }

        const show = <T>(found: readonly T[], format: (found: readonly T[]) => string) => {
          const none = isFiltered ? "No plan or run matches." : "History is empty. Plans and runs are recorded here.";
          const more = found.length === (limit ?? DEFAULT_LIMIT) ? " For older ones: --limit" : "";
          const footer = style.dim(`Times are UTC. For one in full: weft history ID${more && `.${more}`}`);
          terminal.result(found, found.length === 0 ? none : `${format(found)}\n\n${footer}`);
        };
        if (model === undefined)
          show(await project.history({ ...options, limit }), (all) => formatOperations(all, style));
        else show(await project.history({ ...options, limit, model }), (all) => formatModelRuns(all, style));
      }),
    );
}
