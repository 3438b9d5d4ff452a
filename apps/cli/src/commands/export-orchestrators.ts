import { type Command, Option } from "commander";
import type { ExportFlags, Orchestrator } from "../orchestrators/export.ts";
import { withProject } from "../program/action.ts";

export function define(command: Command): void {
  subcommand(command, "dagster", "Write Dagster definitions, with an asset for each model");
  subcommand(command, "airflow", "Write an Airflow DAG, with a task for each model").addOption(
    new Option("--no-model-tasks", "Write one task for the whole run"),
  );
}

function subcommand(parent: Command, orchestrator: Orchestrator, description: string): Command {
  return parent
    .command(orchestrator)
    .description(description)
    .argument("[path]", `A .py file, or a directory for weft_${orchestrator}.py; its data goes beside it`, ".")
    .option("--environment <name>", "The environment to run", "prod")
    .option("--planned", "Take the models from that environment, not from the working copy")
    .option("--name <name>", "The name of the job or DAG; from the project and environment by default")
    .option("--cron <cron>", "When to run; the finest of the models' crons by default")
    .option("--cron-tz <zone>", "The time zone of the schedule")
    .addOption(new Option("--no-schedule", "Run only when asked to").conflicts(["cron", "cronTz"]))
    .option("--project-dir <directory>", "Where the orchestrator will find the project, if not where it is now")
    .option("--check", "Write nothing, and exit with 1 if the files are out of date")
    .option("--force", "Replace files that Weft did not write")
    .action(
      withProject(async (context, path: string, flags: ExportFlags) => {
        const { exportDefinitions } = await import("../orchestrators/export.ts");
        return exportDefinitions(context, orchestrator, path, flags);
      }),
    );
}
