import type { Command } from "commander";
import { withProject } from "../program/action.ts";

export function define(command: Command): void {
  command.action(
    withProject(async ({ project, terminal }) => {
      const { from, to } = await project.state.migrate();
      const done = `Migrated state from format ${from} to ${to}. To undo it: weft rollback`;
      terminal.result({ from, to }, from === to ? `Nothing to migrate: format ${to} is the latest.` : done);
    }),
  );
}
