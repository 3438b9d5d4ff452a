import type { ProjectConfig } from "../config/types.ts";
import { codeFiles } from "./files.ts";
import type { CodeLibrary, CodeMacro, StoredMacro } from "./types.ts";

/** The macros in `macros/*.ts`. Undefined when there are no such files. */
export async function loadCodeLibrary(project: ProjectConfig): Promise<CodeLibrary | undefined> {
  const files = codeFiles(project, "macro");
  if (files.length === 0) return undefined;
  const { readNamed } = await import("./read.ts");
  const { mentionedVariables } = await import("./analysis/mentions.ts");
  const macros = new Map<string, CodeMacro>();
  for (const [name, { stored, reach, digest, options }] of await readNamed(project, "macro", files)) {
    const source: StoredMacro = { ...stored, variables: mentionedVariables(reach, Object.keys(project.variables)) };
    macros.set(name, { digest, source, metadataOnly: options.metadataOnly === true, location: stored.location });
  }
  return { macros };
}
