import { createRequire, isBuiltin } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type SourceLocation, WeftError } from "@sqlweft/core";
import * as api from "../api.ts";

export type Exports = Readonly<Record<string, unknown>>;

const OWN_NAME = "sqlweft";

/** The URL that `import` would load from a file in one of these directories. */
export async function resolvePackage(name: string, directories: readonly string[]): Promise<string | undefined> {
  const { resolve } = await import("import-meta-resolve");
  for (const directory of directories) {
    try {
      const url = resolve(name, pathToFileURL(join(directory, "index.js")).href);
      if (url.startsWith("file:")) return url;
    } catch {
      // It may be installed beside another of the projects.
    }
  }
  return undefined;
}

/** `sqlweft` is always the running copy, so a project need not install it. */
export async function importPackage(
  name: string,
  directories: readonly string[],
  location?: SourceLocation,
): Promise<Exports> {
  if (name === OWN_NAME) return api;
  const url = isBuiltin(name) ? name : await resolvePackage(name, directories);
  if (url === undefined) {
    throw new WeftError(`The package \`${name}\` is not installed.`, {
      location,
      hint: "Install it in the project's directory. For a file of the project, start the path with ./ or ../.",
    });
  }
  try {
    return await import(url);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new WeftError(`The package \`${name}\` failed to load: ${reason}`, { location, cause: error });
  }
}

export function requirePackage(name: string, directories: readonly string[]): unknown {
  if (name === OWN_NAME) return api;
  const require = createRequire(join(directories[0] ?? process.cwd(), "index.js"));
  return require(require.resolve(name, { paths: [...directories] }));
}
