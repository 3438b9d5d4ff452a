import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { addTimeFlags, repeated, type TimeFlags } from "../program/flags.ts";
import { formatAuditFailure } from "../terminal/audits.ts";
import { count, oneLine } from "../terminal/text.ts";

export function define(command: Command): void {
  addTimeFlags(command)
    .option("--model <name>", "Audit only this model; repeat it for several", repeated)
    .action(
      withProject(async ({ project, terminal }, flags: TimeFlags & { model?: string[] }) => {
        const { model: models, start, end, executionTime } = flags;
        const results = await project.audit({ models, start, end, executionTime });
        const { style } = terminal;
        const failed = results.filter(({ failingRows }) => failingRows > 0);
        const lines = [
          ...results
            .filter(({ failingRows }) => failingRows === 0)
            .map(({ model, audit }) => `${style.green("✓")} ${oneLine(`${model}  ${audit}`)}`),
          ...failed.map((result) => formatAuditFailure(result, style)),
          `${count(results.length - failed.length, "audit")} passed, ${failed.length} failed.`,
        ];
        terminal.result(results, lines.join("\n"));
        return failed.some(({ blocking }) => blocking) ? 1 : 0;
      }),
    );
}
