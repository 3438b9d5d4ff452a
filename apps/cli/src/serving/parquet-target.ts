// Whether a path may take a Parquet export, and putting the new directory there.
import { copyFileSync, existsSync, readdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { WeftError } from "@sqlweft/core";
import type { ExportFormat, Job } from "./format.ts";
import { listedTables } from "./manifest.ts";
import { inheritPermissions } from "./permissions.ts";

/** Spark and Arrow pass over names that begin with an underscore. */
export const MANIFEST_FILE = "_weft_export.json";
/** They may lie in the directory, and are carried over. */
const KEPT_FILES = [".gitignore", ".gitkeep", ".DS_Store"];

export async function requireReplaceable({ shown, target }: Job): Promise<void> {
  const stats = statSync(target, { throwIfNoEntry: false });
  if (!stats) return;
  const refuse = (reason: string, hint: string) =>
    new WeftError(`${shown} ${reason}, so it is left as it is.`, { hint });
  const inside = `An export replaces its whole directory. Give it one of its own, such as ${join(shown, "export")}.`;
  if (!stats.isDirectory()) throw refuse("is not a directory", "Name a directory for the Parquet files.");
  if (stats.dev !== statSync(dirname(target)).dev) throw refuse("is a mount point", inside);
  if (target === process.cwd()) throw refuse("is the working directory", inside);
  const manifest = join(target, MANIFEST_FILE);
  const isThere = statSync(manifest, { throwIfNoEntry: false })?.isFile();
  const listed = isThere ? listedTables(readFileSync(manifest, "utf8")) : undefined;
  const known = [...KEPT_FILES, ...(listed ? [MANIFEST_FILE, ...listed.map(({ file }) => String(file))] : [])];
  const foreign = firstForeign(target, ".", new Set(known), new Set(known.map(posix.dirname)));
  if (foreign !== undefined)
    throw refuse(`holds ${foreign}, which Weft did not export`, listed ? "Move that away." : inside);
}

function firstForeign(root: string, folder: string, files: Set<string>, folders: Set<string>): string | undefined {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = posix.join(folder, entry.name);
    // macOS leaves one in every folder that is looked at.
    if (entry.isFile() && (files.has(path) || entry.name === ".DS_Store")) continue;
    const found = entry.isDirectory() && folders.has(path) ? firstForeign(root, path, files, folders) : path;
    if (found !== undefined) return found;
  }
  return undefined;
}

/** No portable call exchanges two directories, so the name is free between the two renames. */
export const swap: ExportFormat["swap"] = ({ target }, { fresh, old }) => {
  if (existsSync(target)) {
    for (const name of KEPT_FILES)
      if (existsSync(join(target, name))) copyFileSync(join(target, name), join(fresh, name));
    for (const name of [...readdirSync(fresh, { recursive: true, encoding: "utf8" }), "."]) {
      inheritPermissions(join(target, name), join(fresh, name));
    }
    renameSync(target, old);
  }
  renameSync(fresh, target);
};
