import type { Command } from "commander";
import { withProject } from "../program/action.ts";

export function define(command: Command): void {
  command
    .argument("<environment>", "The environment to expire")
    .option("-s, --sync", "Remove it now, without waiting for the janitor")
    .action(
      withProject(async ({ project, terminal }, environment: string, { sync = false }: { sync?: boolean }) => {
        await project.invalidate(environment, { sync });
        const text = sync ? `Removed ${environment}.` : `Invalidated ${environment}. The janitor will remove it.`;
        terminal.result({ environment, removed: sync }, text);
      }),
    );
}
