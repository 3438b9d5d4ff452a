import type { ProjectConfig } from "../config/types.ts";
import { listFiles } from "../files/list.ts";
import type { DefinitionKind } from "./api/definition.ts";

/** The TypeScript files in `models/`, `macros/` and so on, without declarations and tests. */
export function codeFiles({ root, ignorePatterns }: ProjectConfig, kind: DefinitionKind): string[] {
  return listFiles(root, `${kind}s`, [".ts", ".mts"], ignorePatterns).filter(
    (file) => !/\.(d|test|spec)\.m?ts$/i.test(file),
  );
}
