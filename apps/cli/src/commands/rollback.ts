import type { Command } from "commander";
import { withProject } from "../program/action.ts";

export function define(command: Command): void {
  command.option("--discard-changes", "Roll back even if plans or runs have changed state since").action(
    withProject(async ({ project, terminal }, { discardChanges }: { discardChanges?: boolean }) => {
      const result = await project.state.rollback({ discardChanges });
      if (result.discarded.length > 0) {
        terminal.notice(
          "Later changes were discarded. Restate the models that have appended rows since the migration.",
        );
      }
      terminal.result(result, `Rolled state back from format ${result.from} to ${result.to}.`);
    }),
  );
}
