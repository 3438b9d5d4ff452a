import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { repeated } from "../program/flags.ts";
import type { ExportOptions } from "../serving/export.ts";
import { count, oneLine } from "../terminal/text.ts";

interface Flags {
  readonly environment?: string;
  readonly selectModel?: readonly string[];
}

export function define(command: Command): void {
  const duckdb = command.command("duckdb").description("Copy models into a DuckDB file that an app can read");
  const parquet = command.command("parquet").description("Copy models into a directory of Parquet files");
  defineFormat(duckdb.argument("<file>", "A new file, or an earlier export"), "duckdb");
  defineFormat(parquet.argument("<directory>", "A new or empty directory, or an earlier export"), "parquet");
}

function defineFormat(command: Command, format: ExportOptions["format"]): void {
  command
    .option("--env, --environment <name>", "The environment to export")
    .option("--select-model <selector>", "Export only these models", repeated)
    .action(
      withProject(async ({ workspace, terminal }, path: string, { environment, selectModel }: Flags) => {
        const { green, dim } = terminal.style;
        const { exportModels } = await import("../serving/export.ts");
        const result = await exportModels(workspace, {
          format,
          path,
          environment,
          selectModels: selectModel,
          onTable: ({ model, rows }) => terminal.print(`${green("✓")} ${oneLine(model)}  ${dim(count(rows, "row"))}`),
        });
        for (const model of result.skipped) terminal.print(dim(oneLine(`${model} has no table, and was left out.`)));
        const summary = `Exported ${count(result.tables.length, "model")} of ${result.environment} to ${path}.`;
        terminal.result(result, oneLine(summary));
      }),
    );
}
