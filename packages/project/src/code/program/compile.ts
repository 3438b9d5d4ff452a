import { extname } from "node:path";
import { type SourceLocation, throwAll, WeftError } from "@sqlweft/core";
import type { BuildFailure, Loader, Message, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from "esbuild";
import type { Program } from "../types.ts";
import { isPath, isScript, type Sources, toProgram } from "./sources.ts";

/** A program as one script: the body of an async function that is given `__weft` and `process`. */
export interface Compiled {
  readonly program: Program;
  readonly script: string;
  /** As JSON text, since only an error needs it. */
  readonly sourceMap: string;
  /** The packages to import before the script runs, and the first file that asks for each. */
  readonly packages: Readonly<Record<string, string>>;
}

/** Each script is given this many lines before its own. */
export const HEADER_LINES = 1;

const ENTRY = "weft:entry";
/** Hides the real extension, from which esbuild would pick other rules for `default` imports. */
const SUFFIX = "?";

interface Collected {
  readonly files: Map<string, { path: string; text: string; imports: Record<string, string> }>;
  readonly packages: Record<string, string>;
}

export async function compile(entry: string, sources: Sources): Promise<Compiled> {
  const { build } = await import("esbuild");
  const collected: Collected = { files: new Map(), packages: {} };
  try {
    const { outputFiles } = await build({
      stdin: { contents: `import * as exported from "${ENTRY}"; __weft.exports = exported;` },
      plugins: [projectPlugin(entry, sources, collected)],
      bundle: true,
      write: false,
      outfile: "program.js",
      format: "esm",
      platform: "node",
      target: "node20",
      keepNames: true,
      sourcemap: "external",
      sourcesContent: false,
      // The project's tsconfig.json is not in the snapshot, so it must not change what the code does.
      tsconfigRaw: {},
      define: { "import.meta": "__weft_meta" },
      logLevel: "silent",
      logOverride: { "unsupported-dynamic-import": "error", "unsupported-require-call": "error" },
    });
    const output = (ending: string) => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
    const program = toProgram(entry, collected.files);
    return { program, script: output(".js"), sourceMap: output(".map"), packages: collected.packages };
  } catch (error) {
    const messages = (error as Partial<BuildFailure>).errors ?? [];
    throwAll(
      messages.map((message) => toError(message, entry)),
      `${entry} cannot be compiled.`,
    );
    throw error;
  }
}

/** The project file behind a name in esbuild's messages and source maps. */
export function projectPath(name: string): string | undefined {
  return name.startsWith("project:") ? name.slice("project:".length, -SUFFIX.length) : undefined;
}

function projectPlugin(entry: string, sources: Sources, { files, packages }: Collected): Plugin {
  function resolve({ path: specifier, importer, kind }: OnResolveArgs): OnResolveResult {
    if (specifier === ENTRY) return { namespace: "project", path: entry + SUFFIX };
    const from = importer.slice(0, -SUFFIX.length);
    if (!isPath(specifier)) {
      if (kind === "import-statement") packages[specifier] ??= from;
      return { namespace: kind, path: specifier };
    }
    const path = sources.resolve(from, specifier);
    if (path === undefined) {
      throw new WeftError(`There is no file \`${specifier}\` to import.`, {
        hint: "Give its path from this file, starting with ./ or ../.",
      });
    }
    const file = files.get(from);
    if (file) file.imports[specifier] = path;
    return { namespace: "project", path: path + SUFFIX };
  }

  function load(path: string): OnLoadResult {
    const text = sources.read(path);
    if (!files.has(path)) files.set(path, { path, text, imports: {} });
    if (!isScript(path)) return { contents: text, loader: extname(path) === ".json" ? "json" : "text" };
    const header = text.includes("import.meta") ? `const __weft_meta = __weft.meta(${JSON.stringify(path)});` : "";
    const loader: Loader = /ts$/i.test(path) ? "ts" : "js";
    return { contents: `${header}\n${text.replace(/^#!/, "//")}`, loader };
  }

  return {
    name: "project",
    setup(build) {
      const filter = /^/;
      const standIn = (namespace: string, contents: (name: string) => string) =>
        build.onLoad({ filter, namespace }, ({ path }) => ({ contents: contents(JSON.stringify(path)) }));
      build.onResolve({ filter }, (args) => reporting(() => resolve(args)));
      build.onLoad({ filter, namespace: "project" }, ({ path }) =>
        reporting(() => load(path.slice(0, -SUFFIX.length))),
      );
      standIn("import-statement", (name) => `module.exports = __weft.packages[${name}];`);
      standIn("require-call", (name) => `module.exports = __weft.require(${name});`);
      // `await import()` takes a module that exports `then` for a promise, so the package loads only when asked for.
      standIn("dynamic-import", (name) => `export const then = (ok, fail) => __weft.import(${name}).then(ok, fail);`);
    },
  };
}

/** Returned rather than thrown, so that esbuild gives the error the place of the import. */
function reporting<T>(work: () => T): T | { errors: { text: string; detail: unknown }[] } {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof WeftError)) throw error;
    return { errors: [{ text: error.message, detail: error }] };
  }
}

function toError({ id, text, detail, location: at }: Message, entry: string): WeftError {
  const file = at ? projectPath(at.file) : undefined;
  const location: SourceLocation =
    at && file
      ? {
          file,
          line: at.line - (isScript(file) ? HEADER_LINES : 0),
          column: [...Buffer.from(at.lineText).subarray(0, at.column).toString()].length + 1,
        }
      : { file: entry };
  if (detail instanceof WeftError) {
    return new WeftError(detail.message, { location: detail.location ?? location, hint: detail.hint });
  }
  if (id.startsWith("unsupported-") || text.includes("*")) {
    if (/import|require|resolve/.test(text)) {
      const hint = "Write the name as plain text, so that the file can be stored with the model.";
      return new WeftError("The name of this import is not known until the code runs.", { location, hint });
    }
  }
  return new WeftError(`${text.replace(/"project:([^"]*)\?"/g, '"$1"')}.`, { location });
}
