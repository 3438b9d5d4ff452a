import { subtractIntervals } from "@sqlweft/core";
import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { addTimeFlags, repeated, type TimeFlags } from "../program/flags.ts";
import { formatRanges } from "../terminal/plan.ts";
import { oneLine } from "../terminal/text.ts";
import { drawTree } from "../terminal/tree.ts";

interface Flags extends TimeFlags {
  readonly selectModel?: string[];
  readonly signals: boolean;
}

export function define(command: Command): void {
  addTimeFlags(command)
    .argument("[environment]", "The environment to check; prod unless configured otherwise")
    .option("--select-model <selector>", "Check only these models", repeated)
    .option("--no-signals", "Do not ask signals")
    .action(
      withProject(async ({ project, terminal }, environment: string | undefined, flags: Flags) => {
        const { start, end, executionTime, signals, selectModel: selectModels } = flags;
        const models = await project.checkIntervals({ environment, start, end, executionTime, signals, selectModels });
        const { style } = terminal;
        const branches = models
          .filter(({ missing }) => missing.length > 0)
          .map(({ model, missing, ready }) => {
            const held = subtractIntervals(missing, ready);
            const details = held.length > 0 ? [style.yellow(`held by a signal: ${formatRanges(held)}`)] : [];
            return { label: `${oneLine(model)}  ${formatRanges(missing)}`, details };
          });
        const text = [style.bold("Missing intervals"), ...drawTree(branches, style)].join("\n");
        terminal.result(models, branches.length > 0 ? text : "No intervals are missing.");
      }),
    );
}
