import { createHash } from "node:crypto";
import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";

const SOURCE_FILE = /\.(sql|jinja2?|j2|ya?ml|csv|tsv|md|json|py|[cm]?[jt]s)$|^\.env$/i;
const TOOL_FOLDER = /^(\.|node_modules$|__pycache__$)/;
/** What dbt and SQLMesh write at a project's top. */
const OUTPUT_FOLDER = /^(target|logs)$/;

/**
 * Changes whenever a source file under the roots, or one of `files`, does. Looking, unlike watching, never lags behind
 * an edit, and works on mounted folders.
 */
export function revisionOf(roots: readonly string[], files: readonly string[]): string {
  const hash = createHash("sha256");
  const seen = new Set<string>();
  const addFile = (path: string) => {
    const stats = ifThere(() => statSync(path));
    if (stats?.isFile()) hash.update(`${path}\0${stats.size}\0${stats.mtimeMs}\0${stats.ctimeMs}\0`);
  };
  const addFolder = (folder: string, isRoot: boolean) => {
    const real = ifThere(() => realpathSync.native(folder));
    if (real === undefined || seen.has(real)) return;
    seen.add(real);
    const entries: Dirent[] = ifThere(() => readdirSync(folder, { withFileTypes: true })) ?? [];
    if (!isRoot && entries.some(({ name }) => name === "pyvenv.cfg")) return;
    for (const entry of entries) {
      const { name } = entry;
      if (!entry.isDirectory() && SOURCE_FILE.test(name)) addFile(join(folder, name));
      else if (entry.isFile() || TOOL_FOLDER.test(name) || (isRoot && OUTPUT_FOLDER.test(name))) continue;
      else addFolder(join(folder, name), false);
    }
  };
  for (const root of roots) addFolder(root, true);
  for (const file of files) addFile(file);
  return hash.digest("hex").slice(0, 16);
}

/** An editor may remove a file between the listing and the look at it. */
function ifThere<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
