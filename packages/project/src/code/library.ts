import type { ProjectConfig } from "../config/types.ts";
import { codeFiles, pythonFiles } from "./files.ts";
import type { CodeLibrary, CodeMacro, StoredMacro } from "./types.ts";

/** The macros in `macros/*.ts` and `macros/*.py`. */
export async function loadCodeLibrary(project: ProjectConfig): Promise<CodeLibrary> {
  const macros = await typeScriptMacros(project);
  const files = pythonFiles(project, "macro");
  if (files.length === 0) return { macros };
  const { asMacro, readNamedPython } = await import("../python/read.ts");
  for (const [name, found] of await readNamedPython(project, "macro", files, (name) => macros.get(name)?.location)) {
    const { digest, options, stored } = found;
    macros.set(name, {
      digest,
      source: asMacro(found),
      metadataOnly: options.metadata_only === true,
      location: stored.location,
    });
  }
  return { macros };
}

async function typeScriptMacros(project: ProjectConfig): Promise<Map<string, CodeMacro>> {
  const macros = new Map<string, CodeMacro>();
  const files = codeFiles(project, "macro");
  if (files.length === 0) return macros;
  const { readNamed } = await import("./read.ts");
  const { mentionedVariables } = await import("./analysis/mentions.ts");
  for (const [name, { stored, reach, digest, options }] of await readNamed(project, "macro", files)) {
    const source: StoredMacro = { ...stored, variables: mentionedVariables(reach, Object.keys(project.variables)) };
    macros.set(name, { digest, source, metadataOnly: options.metadataOnly === true, location: stored.location });
  }
  return macros;
}
