import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { WeftError } from "@sqlweft/core";
import { installation } from "../installation.ts";
import { configFor } from "./config.ts";
import { createDbtOverlay } from "./dbt-overlay.ts";

export const TEMPLATES = ["default", "empty", "dbt"] as const;
export type Template = (typeof TEMPLATES)[number];

const FOLDERS = ["audits", "macros", "models", "seeds", "tests"];
const CONFIG_FILES = ["config.yaml", "config.yml", "config.ts", "config.py"];
const IGNORED = ".cache/\n.env\n*.duckdb\n*.duckdb.wal\n";

/** Returns the files' relative paths. */
export function createProjectFiles(directory: string, engine: string, template: Template): string[] {
  if (template === "dbt") return createDbtOverlay(directory);
  const config = configFor(engine.toLowerCase());
  return writeProject(directory, new Map([["config.yaml", config], ...(template === "empty" ? [] : example())]));
}

/** Writes a new project, or nothing at all when a file is in the way. */
export function writeProject(directory: string, given: ReadonlyMap<string, string>): string[] {
  if (existsSync(join(directory, "dbt_project.yml"))) {
    throw new WeftError("This is a dbt project, so nothing was created.", {
      location: { file: join(directory, "dbt_project.yml") },
      hint: "It runs as it is: try `weft plan`. For a file of Weft's own settings: weft init -t dbt",
    });
  }
  const files = new Map(given);
  const inTheWay =
    [...CONFIG_FILES, ...files.keys()].find((file) => existsSync(join(directory, file))) ??
    FOLDERS.find((folder) => lstatSync(join(directory, folder), { throwIfNoEntry: false })?.isFile());
  if (inTheWay) {
    throw new WeftError("This file already exists, so nothing was created.", {
      location: { file: join(directory, inTheWay) },
      hint: "Start in an empty directory, or name a new one: weft init -p my-project",
    });
  }
  if (!existsSync(join(directory, ".gitignore"))) files.set(".gitignore", IGNORED);
  for (const folder of FOLDERS) mkdirSync(join(directory, folder), { recursive: true });
  for (const [file, text] of files) {
    mkdirSync(dirname(join(directory, file)), { recursive: true });
    writeFileSync(join(directory, file), text, { flag: "wx" });
  }
  return [...files.keys()].sort();
}

function example(): [file: string, text: string][] {
  const root = join(installation().root, "fixtures", "quickstart");
  return FOLDERS.filter((folder) => existsSync(join(root, folder))).flatMap((folder) =>
    readdirSync(join(root, folder)).map((name): [string, string] => [
      `${folder}/${name}`,
      readFileSync(join(root, folder, name), "utf8"),
    ]),
  );
}
