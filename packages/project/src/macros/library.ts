import type { Json } from "@sqlweft/core";
import type { CodeHost, CodeLibrary, CodeMacro } from "../code/types.ts";
import type { ProjectConfig } from "../config/types.ts";
import { listFiles } from "../files/list.ts";
import type { JinjaMacroSource } from "./definitions.ts";

/** The macros in one project's `macros/` folder. */
export interface MacroLibrary {
  readonly size: number;
  readonly code: ReadonlyMap<string, CodeMacro>;
  readonly codeSources: Readonly<Record<string, Json>>;
  readonly jinja: Readonly<Record<string, JinjaMacroSource>>;
  readonly host: CodeHost;
}

export async function loadMacroLibrary(
  project: ProjectConfig,
  codeLibrary: CodeLibrary | undefined,
  defaultCatalog?: string,
): Promise<MacroLibrary> {
  const { root, env, secrets, ignorePatterns } = project;
  const files = listFiles(root, "macros", [".sql"], ignorePatterns);
  const jinja = files.length === 0 ? {} : (await import("./jinja/files.ts")).readJinjaMacros(root, files);
  const code = codeLibrary?.macros ?? new Map<string, CodeMacro>();
  return {
    size: code.size + Object.keys(jinja).length,
    code,
    codeSources: Object.fromEntries([...code].map(([name, macro]) => [name, macro.source])),
    jinja,
    host: { roots: [root], env, secrets, projects: [project], defaultCatalog },
  };
}
