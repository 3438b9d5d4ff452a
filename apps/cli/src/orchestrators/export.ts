import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { PRODUCTION, type Problem, suggest, WeftError } from "@sqlweft/core";
import type { Workspace } from "../api/workspace.ts";
import { buildManifest } from "../manifest/build.ts";
import type { Manifest } from "../manifest/types.ts";
import type { Context } from "../program/action.ts";
import type { GlobalFlags } from "../program/flags.ts";
import { count, oneLine } from "../terminal/text.ts";
import { codeFileFor, exportedFiles, isCurrent, writeFiles } from "./files.ts";
import { chooseSchedule, type ScheduleFlags } from "./schedule.ts";

export type Orchestrator = "dagster" | "airflow";

export interface ExportFlags extends ScheduleFlags {
  readonly environment: string;
  readonly planned?: boolean;
  readonly name?: string;
  readonly projectDir?: string;
  readonly modelTasks?: boolean;
  readonly check?: boolean;
  readonly force?: boolean;
}

const DAGSTER_PROPERTIES = ["group_name", "asset_key"];

/** Resolves to the exit code. */
export async function exportDefinitions(
  { workspace, terminal, globals }: Context & { readonly workspace: Workspace },
  orchestrator: Orchestrator,
  path: string,
  flags: ExportFlags,
): Promise<number> {
  const { environment, planned, modelTasks } = flags;
  const codeFile = codeFileFor(orchestrator, path);
  const manifest = await buildManifest(workspace, planned ? environment : undefined);
  if (manifest.models.length === 0) {
    throw new WeftError("There are no models to export.", { hint: "Add a model, or name the project with --paths." });
  }
  const { schedule, warnings } = chooseSchedule(manifest, flags);
  workspace.warn([...warnings, ...(orchestrator === "dagster" ? unknownTags(manifest) : [])]);
  const [{ root }] = workspace.configuration.projects;
  const name = nameOf(manifest, flags);
  const files = exportedFiles(orchestrator, codeFile, {
    name,
    environment: checkedEnvironment(environment),
    projectDirectory: flags.projectDir ?? pathFrom(dirname(codeFile), root),
    arguments: projectArguments(globals, root),
    schedule,
    modelTasks,
    models: manifest.models,
    outsideTables: manifest.outsideTables,
  });

  const names = files.map(({ file }) => file);
  const listed = names.map(oneLine).join(" and ");
  if (flags.check) {
    const current = files.every(isCurrent);
    const text = current ? "are up to date." : "are out of date.\n  Run the command again without --check.";
    terminal.result({ files: names, current }, `${listed} ${text}`);
    return current ? 0 : 1;
  }
  writeFiles(files, flags.force);
  const when = schedule ? `at '${schedule.cron}' (${schedule.timeZone})` : "with no schedule";
  const { length } = manifest.models;
  terminal.result(
    { files: names, name, environment, models: length, schedule },
    `Wrote ${listed}.\n  ${name} runs ${count(length, "model")} in ${environment}, ${when}.`,
  );
  return 0;
}

function checkedEnvironment(name: string): string {
  if (/^[\p{L}\p{N}_]+$/u.test(name)) return name.toLowerCase();
  throw new WeftError(`'${name}' is not an environment's name.`, { hint: "Use letters, digits and _." });
}

function nameOf({ project }: Manifest, { name, environment }: ExportFlags): string {
  const suffix = environment.toLowerCase() === PRODUCTION ? "" : `_${environment}`;
  if (name === undefined) return `weft_${project}${suffix}`.replace(/\W/g, "_").toLowerCase();
  if (/^\w{1,200}$/.test(name)) return name;
  throw new WeftError(`'${name}' cannot name a job or a DAG.`, { hint: "Use up to 200 of A to Z, digits and _." });
}

/** Relative, so that a checkout can move. */
function pathFrom(directory: string, target: string): string {
  return relative(resolve(directory), resolve(target)).replaceAll(sep, "/") || ".";
}

/** The flags that opened the project, for a `weft` that starts in its directory. */
function projectArguments(globals: GlobalFlags, root: string): string[] {
  const { paths = [], gateway, config, dotenv, target, profile, profilesDir, vars } = globals;
  const moved = (path: string | undefined) => (path === undefined || isAbsolute(path) ? path : pathFrom(root, path));
  const flags = { gateway, config, dotenv: moved(dotenv), target, profile, "profiles-dir": moved(profilesDir), vars };
  return [
    ...(paths.length > 1 ? paths.map((path) => `--paths=${pathFrom(root, path)}`) : []),
    ...Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`)),
  ];
}

function unknownTags({ models }: Manifest): Problem[] {
  return models.flatMap(({ name, file, tags }) =>
    tags.flatMap((tag) => {
      const [, property, value] = /^dagster:([^:]*):?(.*)$/s.exec(tag) ?? [];
      if (property === undefined || (DAGSTER_PROPERTIES.includes(property) && value)) return [];
      const forms = [suggest(property, DAGSTER_PROPERTIES) ?? DAGSTER_PROPERTIES].flat();
      return {
        message: `The tag ${tag} of ${name} sets nothing in Dagster.`,
        location: { file },
        hint: `Write ${forms.map((form) => `dagster:${form}:VALUE`).join(" or ")}.`,
      };
    }),
  );
}
