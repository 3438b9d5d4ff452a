import { existsSync } from "node:fs";
import type { StateCounts } from "@sqlweft/core";
import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { repeated } from "../program/flags.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { count, oneLine } from "../terminal/text.ts";

interface ExportFlags {
  readonly outputFile: string;
  readonly environment?: readonly string[];
  readonly local?: boolean;
  readonly confirm: boolean;
}

interface ImportFlags {
  readonly inputFile: string;
  readonly replace?: boolean;
  readonly confirm: boolean;
}

export function define(command: Command): void {
  defineExport(command.command("export").description("Write state to a file"));
  defineImport(command.command("import").description("Merge a file into state, or replace state with it"));
}

function defineExport(command: Command): void {
  command
    .requiredOption("-o, --output-file <file>", "The file to write")
    .option("--environment <name>", "Export only this environment; repeat it for several", repeated)
    .option("--local", "Export the working copy's models instead; the file cannot be imported")
    .option("--no-confirm", "Do not ask first")
    .action(
      withProject(async ({ project, terminal }, { outputFile: file, environment, local, confirm }: ExportFlags) => {
        const source = local ? "the working copy" : `state in ${project.state.description}`;
        terminal.print(oneLine(`Exporting ${source} to ${file}${existsSync(file) ? ", replacing that file" : ""}.`));
        if (confirm && !terminal.json && !(await agrees(terminal, "export"))) {
          return terminal.result({ file, exported: false }, "Nothing was exported.");
        }
        const counts = await project.state.export(file, { environments: environment, local });
        terminal.result({ file, exported: true, ...counts }, `Exported ${describe(counts)}.`);
      }),
    );
}

function defineImport(command: Command): void {
  command
    .requiredOption("-i, --input-file <file>", "A file that `weft state export` wrote")
    .option("--replace", "Delete all state first, instead of merging")
    .option("--no-confirm", "Do not ask first")
    .action(
      withProject(async ({ project, terminal }, { inputFile: file, replace, confirm }: ImportFlags) => {
        const { header, ...counts } = await project.state.inspect(file);
        const { description } = project.state;
        const names = counts.environments.length > 0 ? ` (${counts.environments.join(", ")})` : "";
        terminal.print(oneLine(`${file}, exported at ${header.exportedAt}, holds ${describe(counts)}${names}.`));
        const effect = replace
          ? `This deletes all state in ${description}, and puts the file's in its place.`
          : `This merges it into ${description}, replacing environments of the same names.`;
        terminal.print(replace ? terminal.style.red(oneLine(effect)) : oneLine(effect));
        const imported = !confirm || (!terminal.json && (await agrees(terminal, "import")));
        if (imported) await project.state.import(file, { replace });
        terminal.result({ file, imported, ...counts }, imported ? "Imported." : "Nothing was imported.");
      }),
    );
}

function agrees({ prompts }: Terminal, verb: string): Promise<boolean> {
  return prompts.confirm("Continue?", `To ${verb} without a question, add --no-confirm.`);
}

function describe({ snapshots, tables, environments }: StateCounts): string {
  return `${count(snapshots, "model version")}, ${count(tables, "table record")} and ${count(environments.length, "environment")}`;
}
