import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join, resolve } from "node:path";
import { WeftError } from "@sqlweft/core";
import { didYouMean } from "../models/scalars.ts";

export interface PipelineAddress {
  readonly name: string;
  /** The directory of all pipelines, or this one's own. */
  readonly path?: string | undefined;
  readonly env: Readonly<Record<string, string | undefined>>;
}

const isPipeline = (directory: string) => existsSync(join(directory, "state.json"));

/** The working directory that dlt keeps for a pipeline. */
export function findPipeline({ name, path, env }: PipelineAddress): string {
  const parents = path === undefined ? usualDirectories(env) : [resolve(path)];
  const own = path !== undefined && basename(resolve(path)) === name ? [resolve(path)] : [];
  const found = [...parents.map((parent) => join(parent, name)), ...own].find(isPipeline);
  if (found && name !== "") return found;
  const known = parents.flatMap((parent) => entriesOf(parent).filter((entry) => isPipeline(join(parent, entry))));
  const advice = "Run the pipeline first, or name its pipelines_dir with --dlt-path.";
  throw new WeftError(`There is no dlt pipeline named \`${name}\` in ${parents.join(" or ")}.`, {
    hint: didYouMean(name, known) ?? (known.length > 0 ? `It has ${known.sort().join(", ")}. ${advice}` : advice),
  });
}

function usualDirectories(env: PipelineAddress["env"]): string[] {
  if (env.DLT_DATA_DIR) return [resolve(env.DLT_DATA_DIR, "pipelines")];
  const roots = [
    process.getuid?.() === 0 ? "/var/dlt" : [],
    join(env.HOME || homedir(), ".dlt"),
    env.XDG_DATA_HOME ? join(env.XDG_DATA_HOME, "dlt") : [],
  ];
  return roots.flat().map((root) => join(root, "pipelines"));
}

export function entriesOf(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    return [];
  }
}
