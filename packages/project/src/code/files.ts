import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ProjectConfig } from "../config/types.ts";
import { listFiles } from "../files/list.ts";
import { findInterpreter, SYSTEM_PYTHON } from "../python/interpreter.ts";
import type { PythonKind } from "../python/types.ts";
import type { DefinitionKind } from "./api/definition.ts";

/** The kinds that have no table for code to fill. */
export const WITHOUT_ROWS = ["VIEW", "EMBEDDED", "EXTERNAL", "SEED", "MANAGED"];

export const folderOf = (kind: DefinitionKind): string => (kind === "rule" ? "linter" : `${kind}s`);

/** The TypeScript files in `models/`, `macros/` and so on, without declarations and tests. */
export function codeFiles({ root, ignorePatterns }: ProjectConfig, kind: DefinitionKind): string[] {
  return listFiles(root, folderOf(kind), [".ts", ".mts"], ignorePatterns).filter(
    (file) => !/\.(d|test|spec)\.m?ts$/i.test(file),
  );
}

/**
 * The Python files to import from `models/`, `macros/` and so on. One that imports nothing defines nothing, and
 * `sqlmesh init` leaves an empty `macros/__init__.py` in projects that need no interpreter.
 */
export function pythonFiles({ root, ignorePatterns }: ProjectConfig, kind: PythonKind): string[] {
  const files = listFiles(root, folderOf(kind), [".py"], ignorePatterns);
  return files.filter((file) =>
    /^\s*(import|from)\s/m.test(readFileSync(join(root, file), "latin1").replace(/^\xef\xbb\xbf/, "")),
  );
}

/** Whether it has Python files, or an interpreter of its own that may hold packages. */
export function usesPython(project: ProjectConfig): boolean {
  const kinds = ["model", "macro", "signal", "materialization"] as const;
  return findInterpreter(project) !== SYSTEM_PYTHON || kinds.some((kind) => pythonFiles(project, kind).length > 0);
}
