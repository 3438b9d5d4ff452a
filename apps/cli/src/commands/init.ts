import { WeftError } from "@sqlweft/core";
import { type Command, Option } from "commander";
import { INIT_ENGINES } from "../init/config.ts";
import { createProjectFiles, TEMPLATES, type Template, writeProject } from "../init/create.ts";
import { withTerminal } from "../program/action.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { drawTree } from "../terminal/tree.ts";

interface Flags {
  readonly template: Template | "dlt";
  readonly dltPipeline?: string;
  readonly dltPath?: string;
}

export function define(command: Command): void {
  command
    .argument("[engine]", `One of ${INIT_ENGINES.join(", ")}; duckdb by default`)
    .addOption(
      new Option("-t, --template <name>", "What to start from").choices([...TEMPLATES, "dlt"]).default("default"),
    )
    .option("--dlt-pipeline <name>", "With -t dlt, the pipeline whose tables get models")
    .option("--dlt-path <directory>", "With -t dlt, the directory of dlt's pipelines")
    .action(
      withTerminal(async ({ terminal, globals }, given: string | undefined, flags: Flags) => {
        const directory = globals.paths?.[0];
        const { engine, files } = await create(directory ?? ".", given, flags, terminal);
        const { template } = flags;
        const { style } = terminal;
        const steps = [
          ...(directory ? [`go to ${directory}`] : []),
          ...(engine.toLowerCase() === "duckdb" || template === "dbt" ? [] : ["check the connection in config.yaml"]),
          ...(template === "empty" ? ["add a model to models/"] : []),
          `run ${style.bold("weft plan")}`,
        ];
        const tree = drawTree(
          files.map((label) => ({ label })),
          style,
        );
        terminal.result({ files }, [style.bold("Created"), ...tree, "", `Next, ${steps.join(", then ")}.`].join("\n"));
      }),
    );
}

async function create(directory: string, engine: string | undefined, flags: Flags, terminal: Terminal) {
  const { template, dltPipeline: pipeline, dltPath: path } = flags;
  const hint = "Write: weft init -t dlt --dlt-pipeline NAME";
  if (template !== "dlt") {
    if ((pipeline ?? path) !== undefined) throw new WeftError("--dlt-pipeline and --dlt-path need -t dlt.", { hint });
    return { engine: engine ?? "duckdb", files: createProjectFiles(directory, engine ?? "duckdb", template) };
  }
  if (pipeline === undefined) throw new WeftError("The dlt template needs a pipeline's name.", { hint });
  const project = (await import("../init/dlt.ts")).dltProject(directory, { pipeline, path, engine });
  const files = writeProject(directory, project.files);
  for (const warning of project.warnings) terminal.event({ type: "warning", ...warning });
  return { engine: project.engine, files };
}
