import type { Command } from "commander";
import { withProject } from "../program/action.ts";

export function define(command: Command): void {
  command
    .argument("<model>", "The model's name")
    .option("--env, --environment <name>", "The environment whose version of the model is meant")
    .option("--prod", "Name the table that prod would use for that version, rather than a preview")
    .action(
      withProject(async ({ project, terminal }, model: string, flags: { environment?: string; prod?: boolean }) => {
        const table = await project.tableName(model, { environment: flags.environment, prod: flags.prod });
        terminal.result({ table }, table);
      }),
    );
}
