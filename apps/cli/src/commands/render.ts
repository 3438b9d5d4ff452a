import { type Command, Option } from "commander";
import { withProject } from "../program/action.ts";
import { addTimeFlags, repeated, type TimeFlags } from "../program/flags.ts";

interface Flags extends TimeFlags {
  readonly expand?: string[];
  readonly dialect?: string;
}

export function define(command: Command): void {
  addTimeFlags(command)
    .argument("<model>", "The model's name")
    .option("--expand <model>", "Inline this parent's query; `true` inlines them all", repeated)
    .option("--dialect <dialect>", "Translate the query to this dialect")
    // The query keeps its author's layout in any case.
    .addOption(new Option("--no-format").hideHelp())
    .action(
      withProject(async ({ project, terminal }, model: string, flags: Flags) => {
        const { start, end, executionTime, dialect } = flags;
        const names = flags.expand?.filter((name) => name.toLowerCase() !== "false");
        const expand = names?.some((name) => name.toLowerCase() === "true") ? true : names;
        const sql = await project.render(model, { start, end, executionTime, dialect, expand });
        terminal.result({ sql }, sql.trim());
      }),
    );
}
