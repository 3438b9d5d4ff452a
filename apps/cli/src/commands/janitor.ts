import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { count } from "../terminal/text.ts";

export function define(command: Command): void {
  command.option("--ignore-ttl", "Drop every table that no environment uses, however recently it was used").action(
    withProject(async ({ project, terminal }, { ignoreTtl }: { ignoreTtl?: boolean }) => {
      const removed = await project.janitor({ ignoreTtl });
      const text = `Removed ${count(removed.environments, "environment")} and ${count(removed.tables, "table")}.`;
      terminal.result(removed, text);
    }),
  );
}
