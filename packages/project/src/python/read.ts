import { type Json, type SourceLocation, throwAll, WeftError } from "@sqlweft/core";
import { hash } from "../code/program/sources.ts";
import type { ProjectConfig } from "../config/types.ts";
import { type Failure, toError } from "./failure.ts";
import type { PythonKind, PythonMacro, PythonSource, StoredPython } from "./types.ts";
import { workerOf } from "./worker.ts";

/** A decorated function, as weft_python/reading.py describes it. */
interface Described {
  readonly key: string;
  /** In lower case, for a macro or a signal. */
  readonly name: string;
  readonly line: number;
  readonly propertyLines: Readonly<Record<string, number>>;
  /** The decorator's arguments. */
  readonly options: Readonly<Record<string, Json>>;
  readonly digest: string;
  /** The files that its modules read as they are imported. They count in `digest`, and are not stored. */
  readonly dataFiles: readonly string[];
  /** The variables that it may read, in lower case. Some may not exist. */
  readonly variables: readonly string[];
  /** Each `@name` in its strings. */
  readonly references: readonly string[];
  readonly dependsOnRun: boolean;
  readonly parameters: readonly { readonly name: string; readonly isRequired: boolean }[];
  readonly takesAnyKeyword: boolean;
}

interface Reading {
  readonly files: readonly { sources: [PythonSource, ...PythonSource[]]; definitions: readonly Described[] }[];
  readonly failures: readonly Failure[];
}

/** A definition in the working copy. */
export interface FoundPython extends Described {
  readonly stored: StoredPython;
}

/** Imports these files, and lists what they define. The files that fail add to `errors`. */
export async function readPython(
  project: ProjectConfig,
  kind: PythonKind,
  paths: readonly string[],
  errors: WeftError[],
): Promise<FoundPython[]> {
  const parameters = { kind, files: paths, dialect: project.dialect };
  const { files, failures } = await workerOf(project).call<Reading>("read", parameters);
  // One missing package, or one fault in a shared module, fails every file that imports it.
  const identity = ({ message, hint, location }: Failure) =>
    hint?.includes("pip install") ? message : JSON.stringify([message, location]);
  for (const failure of new Map(failures.toReversed().map((each) => [identity(each), each])).values()) {
    errors.unshift(toError(failure, project) as WeftError);
  }
  return files.flatMap(({ sources, definitions }) => {
    const program = { id: hash(sources), files: sources };
    return definitions.map((described) => {
      const location = { file: sources[0].path, line: described.line };
      const stored = {
        language: "python",
        kind,
        key: described.key,
        program,
        location,
        project: project.name,
      } as const;
      return { ...described, stored };
    });
  });
}

/** The macros, signals or materializations of these files. `taken` has those that are written in TypeScript. */
export async function readNamedPython(
  project: ProjectConfig,
  kind: Exclude<PythonKind, "model">,
  paths: readonly string[],
  taken: (name: string) => SourceLocation | undefined,
): Promise<Map<string, FoundPython>> {
  const errors: WeftError[] = [];
  const named = new Map<string, FoundPython>();
  for (const found of await readPython(project, kind, paths, errors)) {
    const first = named.get(found.name)?.stored.location ?? taken(found.name);
    if (first) {
      const message = `The ${kind} \`${found.name}\` is also defined at ${first.file}:${first.line}.`;
      const hint = "Rename or remove one of them. Letter case does not tell them apart.";
      errors.push(new WeftError(message, { location: found.stored.location, hint }));
    } else named.set(found.name, found);
  }
  throwAll(errors, `The files in ${kind}s/ have ${errors.length} errors.`);
  return named;
}

export function asMacro({ stored, variables, references, dependsOnRun }: FoundPython): PythonMacro {
  return { ...stored, mentions: [...new Set([...variables, ...references])].sort(), dependsOnRun };
}
