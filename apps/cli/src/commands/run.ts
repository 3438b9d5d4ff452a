import { formatInstant } from "@sqlweft/core";
import type { Command } from "commander";
import type { RunResult } from "../api/types.ts";
import { withProject } from "../program/action.ts";
import { addTimeFlags, repeated, type TimeFlags, wholeNumber } from "../program/flags.ts";
import { count } from "../terminal/text.ts";

interface Flags extends TimeFlags {
  readonly selectModel?: string[];
  readonly autoUpstream: boolean;
  readonly ignoreCron?: boolean;
  readonly skipJanitor?: boolean;
  readonly exitOnEnvUpdate?: number;
}

export function define(command: Command): void {
  addTimeFlags(command)
    .argument("[environment]", "The environment to run; prod unless configured otherwise")
    .option("--select-model <selector>", "Run only these models and their parents", repeated)
    .option("--no-auto-upstream", "With --select-model, leave the parents out")
    .option("--ignore-cron", "Fill every complete interval, without waiting for each model's cron")
    .option("--skip-janitor", "Do not run the janitor after a run of prod")
    .option("--exit-on-env-update <code>", "Exit with this code if a plan changes the environment", wholeNumber(0, 255))
    .action(
      withProject(async ({ project, terminal }, environment: string | undefined, flags: Flags) => {
        const { start, end, executionTime, ignoreCron, skipJanitor, exitOnEnvUpdate } = flags;
        const result = await project.run({
          environment,
          start,
          end,
          executionTime,
          ignoreCron,
          skipJanitor,
          selectModels: flags.selectModel,
          noAutoUpstream: !flags.autoUpstream,
          exitOnEnvironmentUpdate: exitOnEnvUpdate !== undefined,
        });
        terminal.result(result, summary(result));
        return result.status === "environmentUpdated" ? exitOnEnvUpdate : 0;
      }),
    );
}

function summary({ status, batches, nextDue }: RunResult): string {
  if (status === "environmentUpdated") return "The run stopped because a plan changed the environment.";
  const next = nextDue === undefined ? "" : ` The next interval is due at ${formatInstant(nextDue)} UTC.`;
  return (status === "done" ? `Ran ${count(batches, "batch", "batches")}.` : "Nothing to run.") + next;
}
