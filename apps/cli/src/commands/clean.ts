import type { Command } from "commander";
import { withProject } from "../program/action.ts";

export function define(command: Command): void {
  command.action(
    withProject(async ({ project, terminal }) => {
      await project.clean();
      terminal.result({ cleaned: true }, "Emptied the cache.");
    }),
  );
}
