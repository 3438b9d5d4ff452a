import type { Json } from "@sqlweft/core";

// The shapes in this file are stored in state. A value that JSON lacks is `{ $type: … }`: see weft_python/values.py.

export type PythonKind = "model" | "macro" | "signal" | "materialization";

export type PythonSource = {
  readonly module: string;
  /** Relative to the project's root. A package without `__init__.py` has its folder's. */
  readonly path: string;
  readonly text: string;
};

/** One decorated function, with the modules to run it from. */
export type StoredPython = {
  readonly language: "python";
  readonly kind: PythonKind;
  /** Finds it among what its module defines. */
  readonly key: string;
  /** Its own module comes first. `id` names the exact texts in a process, and is no part of a fingerprint. */
  readonly program: { readonly id: string; readonly files: readonly PythonSource[] };
  readonly location: { readonly file: string; readonly line?: number };
  /** Chooses the interpreter, among several projects. */
  readonly project?: string | undefined;
};

/** A macro, or the function of a model with `is_sql`. */
export type PythonMacro = StoredPython & {
  /** The variables that its code names, and the `@names` in its strings. */
  readonly mentions: readonly string[];
  /** Its SQL may differ at run time in ways that loading cannot show. */
  readonly dependsOnRun: boolean;
  /** Values that the model's decorator gave, which keep their Python types. */
  readonly blueprint?: Readonly<Record<string, Json>> | undefined;
};

/** A model's body or a signal. */
export type PythonTask = StoredPython & {
  readonly variables: Readonly<Record<string, Json>>;
  /** The names of the project's other variables, and the blueprint's. */
  readonly otherVariables: readonly string[];
  readonly blueprint: Readonly<Record<string, Json>>;
  readonly defaultCatalog: string;
};

export function isPython(source: Json | undefined): source is StoredPython {
  return typeof source === "object" && source !== null && "language" in source && source.language === "python";
}
