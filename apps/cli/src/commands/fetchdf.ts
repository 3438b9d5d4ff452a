import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { formatFlag } from "../program/flags.ts";
import type { RowFormat } from "../terminal/rows.ts";

export function define(command: Command): void {
  command
    .argument("<sql>", "The SQL, in the warehouse's dialect")
    .addOption(formatFlag())
    .action(
      withProject(async ({ project, terminal }, sql: string, { format }: { format: RowFormat }) => {
        terminal.rows(await project.query(sql), format);
      }),
    );
}
