import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { addTimeFlags, formatFlag, type TimeFlags, wholeNumber } from "../program/flags.ts";
import type { RowFormat } from "../terminal/rows.ts";

const DEFAULT_LIMIT = 1000;

export function define(command: Command): void {
  addTimeFlags(command)
    .argument("<model>", "The model's name")
    .option("--limit <rows>", "The most rows to print", wholeNumber(1), DEFAULT_LIMIT)
    .addOption(formatFlag())
    .action(
      withProject(
        async ({ project, terminal }, model: string, flags: TimeFlags & { limit: number; format: RowFormat }) => {
          const { start, end, executionTime, limit } = flags;
          terminal.rows(await project.evaluate(model, { start, end, executionTime, limit }), flags.format);
        },
      ),
    );
}
