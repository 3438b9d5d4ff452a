import { WeftError } from "@sqlweft/core";
import { type ModelFile, planModelFiles, readPipeline, writeModelFiles } from "@sqlweft/project/dlt";
import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { repeated } from "../program/flags.ts";
import type { Style } from "../terminal/style.ts";
import { count, oneLine } from "../terminal/text.ts";
import { drawTree } from "../terminal/tree.ts";

interface Flags {
  readonly table?: string[];
  readonly force?: boolean;
  readonly dltPipeline?: string;
  readonly dltPath?: string;
}

const HEADINGS = {
  created: "Created",
  updated: "Updated",
  overwritten: "Overwritten, with their edits",
  kept: "Edited, and so left alone (--force overwrites them)",
} as const;

export function define(command: Command): void {
  command
    .argument("[pipeline]", "The dlt pipeline's name")
    .option("-t, --table <name>", "Only this table of the pipeline", repeated)
    .option("-f, --force", "Overwrite models that have been edited")
    .option("--dlt-pipeline <name>", "The same as the argument")
    .option("--dlt-path <directory>", "The directory of dlt's pipelines")
    .action(
      withProject(async ({ workspace: { configuration }, terminal }, argument: string | undefined, flags: Flags) => {
        const name = argument ?? flags.dltPipeline;
        if (name === undefined || name !== (flags.dltPipeline ?? name)) {
          throw new WeftError("dlt_refresh needs the name of one pipeline.", { hint: "Write: weft dlt_refresh NAME" });
        }
        if ("target" in configuration) {
          throw new WeftError("dlt_refresh writes native models, which a dbt project cannot hold.", {
            hint: "Declare the pipeline's tables under `sources` in a properties file.",
          });
        }
        const pipeline = readPipeline({ name, path: flags.dltPath, env: configuration.env });
        const { type } = configuration.connection;
        if (type !== pipeline.destination) {
          const message = `The dlt pipeline ${name} loads into ${pipeline.destination}, and this gateway is ${type}.`;
          terminal.event({ type: "warning", message, hint: "Plan these models on a gateway that reaches its tables." });
        }
        const [{ root }] = configuration.projects;
        const files = planModelFiles(root, pipeline, { tables: flags.table, force: flags.force });
        writeModelFiles(root, files);
        const models = files.map(({ table, file, outcome }) => ({ table, file, outcome }));
        terminal.result({ models }, describe(files, terminal.style));
      }),
    );
}

function describe(files: readonly ModelFile[], style: Style): string {
  const sections = Object.entries(HEADINGS).flatMap(([outcome, heading]) => {
    const branches = files.filter((each) => each.outcome === outcome).map(({ file }) => ({ label: oneLine(file) }));
    return branches.length > 0 ? [[style.bold(heading), ...drawTree(branches, style)].join("\n")] : [];
  });
  const unchanged = files.filter(({ outcome }) => outcome === "unchanged").length;
  const isWritten = files.some(({ outcome }) => outcome !== "unchanged" && outcome !== "kept");
  const closing = [
    unchanged > 0 ? `${count(unchanged, "model is", "models are")} up to date.` : [],
    isWritten ? `Next, run ${style.bold("weft plan")}.` : [],
  ].flat();
  return [...sections, closing.join(" ")].filter(Boolean).join("\n\n");
}
