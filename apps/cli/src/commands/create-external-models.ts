import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { count } from "../terminal/text.ts";

export function define(command: Command): void {
  command.option("--strict", "Fail, and write nothing, if a table cannot be found").action(
    withProject(async ({ project, terminal }, { strict }: { strict?: boolean }) => {
      const written = await project.createExternalModels({ strict });
      terminal.result(written, `Recorded ${count(written.tables, "table")} in ${written.file}.`);
    }),
  );
}
