import type { Json, SourceLocation } from "@sqlweft/core";
import type { Environment, ProjectConfig } from "../config/types.ts";
import type { PythonTask, StoredPython } from "../python/types.ts";

export interface CodeLibrary {
  /** By lower-case name. */
  readonly macros: ReadonlyMap<string, CodeMacro>;
}

export interface CodeMacro {
  readonly digest: string;
  /** Enough to run it from state alone. */
  readonly source: Json;
  readonly metadataOnly?: boolean | undefined;
  readonly location: SourceLocation;
}

/** The machine that code runs on. None of it is stored. */
export interface CodeHost {
  /** Project directories, where npm packages are looked for. */
  readonly roots: readonly string[];
  /** The variables that hold credentials, which state knows only by name. */
  readonly secrets?: Readonly<Record<string, Json>> | undefined;
  /** Gains each value that `env_var` gives, so that output can hide it. */
  readonly readFromEnvironment?: Map<string, string> | undefined;
  /** What the code sees as `process.env`. */
  readonly env?: Environment | undefined;
  /** Each has a Python of its own. */
  readonly projects?: readonly ProjectConfig[] | undefined;
  /** Known while the project loads. Later it is the context's. */
  readonly defaultCatalog?: string | undefined;
}

// The shapes below are stored in state.

export type SourceFile = {
  /** Relative to the project's root. */
  readonly path: string;
  readonly text: string;
  /** Each import of a project file, as written, to that file's path. */
  readonly imports: Readonly<Record<string, string>>;
};

/** A file, then every project file that it reaches, in an order that does not depend on their paths. */
export type Program = {
  /** A hash of the exact paths and texts. It names the program in a process, and is no part of a fingerprint. */
  readonly id: string;
  readonly files: readonly SourceFile[];
};

/** One exported definition. */
export type StoredCode = {
  readonly program: Program;
  /** Finds it among the exports. */
  readonly key: string;
  readonly location: { readonly file: string; readonly line?: number; readonly column?: number };
};

export type StoredMacro = StoredCode & {
  /** The project's variables that its sources name. */
  readonly variables: readonly string[];
};

/** A model's body or a signal. */
export type StoredTask = StoredCode & {
  readonly variables: Readonly<Record<string, Json>>;
  /** The names of the project's other variables. */
  readonly otherVariables: readonly string[];
  readonly defaultCatalog: string;
};

/** `Model.code`. A materialization that is absent here is an npm package. */
export type StoredExtensions = {
  readonly signals?: Readonly<Record<string, StoredTask | PythonTask>> | undefined;
  readonly materialization?: StoredCode | StoredPython | undefined;
};
