import { isAbsolute, relative, resolve, sep } from "node:path";
import { type Problem, WeftError } from "@sqlweft/core";
import { type Location, locationOf, planModelFiles, readPipeline } from "@sqlweft/project/dlt";
import { configFor } from "./config.ts";

export interface DltOptions {
  readonly pipeline: string;
  readonly path: string | undefined;
  /** As the user gave it, if at all. */
  readonly engine: string | undefined;
}

/** The configuration and models of a new project that reads a dlt pipeline's destination. */
export function dltProject(directory: string, { pipeline: name, path, engine }: DltOptions) {
  const pipeline = readPipeline({ name, path, env: process.env });
  const { destination } = pipeline;
  if (engine !== undefined && engine.toLowerCase() !== destination) {
    throw new WeftError(`The dlt pipeline ${name} loads into ${destination}, not ${engine}.`, {
      hint: "Leave the engine out: the project has to use the pipeline's.",
    });
  }
  const location = locationOf(pipeline);
  const unknown = `The pipeline's directory does not say which ${destination} database it loads into.`;
  const warnings: Problem[] = location ? [] : [{ message: unknown, hint: "Set the connection in config.yaml." }];
  const models = planModelFiles(directory, pipeline);
  const files = new Map([
    ["config.yaml", configFor(destination, location && connectionTo(location, directory))],
    ...models.map(({ file, text }) => [file, text] as const),
  ]);
  return { engine: destination, files, warnings };
}

function connectionTo(location: Location, directory: string): string[] {
  if (location.type === "duckdb") {
    const path = relative(resolve(directory), location.file);
    const isNear = !isAbsolute(path) && !path.startsWith(["..", ".."].join(sep));
    return [`database: ${yamlText((isNear ? path : location.file).split(sep).join("/"))}`];
  }
  const { host, port, user, database } = location;
  return [
    `host: ${yamlText(host)}`,
    `port: ${port}`,
    `user: ${yamlText(user)}`,
    `password: "{{ env_var('DESTINATION__POSTGRES__CREDENTIALS__PASSWORD', env_var('PGPASSWORD', '')) }}"`,
    `database: ${yamlText(database)}`,
  ];
}

/** The file is a Jinja template before it is YAML, so a brace is written as an escape. */
function yamlText(text: string): string {
  return JSON.stringify(text).replaceAll("{", "\\u007b");
}
