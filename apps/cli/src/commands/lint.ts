import { type Command, Option } from "commander";
import { withProject } from "../program/action.ts";
import { repeated } from "../program/flags.ts";
import { formatLint } from "../terminal/lint.ts";

interface Flags {
  readonly model?: string[];
  readonly models?: string[];
  readonly local?: boolean;
  readonly sqlfluff?: boolean;
}

export function define(command: Command): void {
  command
    .option("--model <selector>", "Lint only these models", repeated)
    .option("--local", "Go by the files alone, and connect to neither the warehouse nor state")
    .option("--sqlfluff", "Also check each model's query with SQLFluff, by the project's .sqlfluff")
    .addOption(new Option("--models <selector>").argParser(repeated).hideHelp())
    .addOption(new Option("--use-project-index").hideHelp())
    .action(
      withProject(async ({ project, workspace, terminal }, { model = [], models = [], local, sqlfluff }: Flags) => {
        const options = { models: [...model, ...models], local };
        const result = await (sqlfluff
          ? (await import("../sqlfluff/lint.ts")).lintWithSqlfluff(workspace, options)
          : project.lint(options));
        terminal.result(result, terminal.json ? undefined : formatLint(result, terminal.style));
        return result.findings.some(({ severity }) => severity === "error") ? 1 : 0;
      }),
    );
}
