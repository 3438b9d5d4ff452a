import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import { errorCode, unreadable } from "./errors.ts";

/**
 * The files under `folder` with one of these extensions (".sql", in any case), as sorted paths relative to `root` with
 * forward slashes. Links are followed, each directory once. Hidden entries and `node_modules` are left out.
 */
export function listFiles(
  root: string,
  folder: string,
  extensions: readonly string[],
  ignorePatterns: readonly string[] = [],
): string[] {
  const endings = extensions.map((extension) => `.${extension.replace(/^\./, "").toLowerCase()}`);
  const isIgnored = ignoreMatcher(ignorePatterns);
  const visited = new Set<string>();
  const files: string[] = [];
  // Linked directories wait, so that a directory reachable both ways is listed under its real name.
  const waiting = [folder];

  function visit(directory: string): void {
    for (const entry of entriesOf(root, directory, visited)) {
      const path = directory === "" || directory === "." ? entry.name : `${directory}/${entry.name}`;
      if (entry.name.startsWith(".") || entry.name === "node_modules" || isIgnored(path)) continue;
      if (entry.isDirectory()) visit(path);
      else if (entry.isSymbolicLink() && isDirectory(join(root, path))) waiting.push(path);
      else if (entry.isFile() || entry.isSymbolicLink()) {
        if (endings.some((ending) => entry.name.toLowerCase().endsWith(ending))) files.push(path);
      }
    }
  }

  for (const directory of waiting) visit(directory);
  return files.sort();
}

function entriesOf(root: string, directory: string, visited: Set<string>): Dirent[] {
  try {
    const realPath = realpathSync.native(join(root, directory));
    if (visited.has(realPath)) return [];
    visited.add(realPath);
    return readdirSync(realPath, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return [];
    throw unreadable(error, directory);
  }
}

function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // A broken link is listed like a file, so that reading it says what is wrong.
    return false;
  }
}

/** A pattern may match from the root, or the end of a path at any depth. */
function ignoreMatcher(patterns: readonly string[]): (path: string) => boolean {
  const globs = patterns
    .map((pattern) => pattern.replace(/\/+$/, ""))
    .filter((pattern) => pattern !== "")
    .map((pattern) => (/^\.?\//.test(pattern) ? pattern.replace(/^\.?\//, "") : `**/${pattern}`));
  return globs.length === 0 ? () => false : picomatch(globs, { dot: true });
}
