import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { locate } from "@sqlweft/core";
import type { CodeHost, Program } from "../types.ts";
import { type Compiled, compile } from "./compile.ts";
import { explain, scriptName } from "./failures.ts";
import { type Exports, importPackage, requirePackage } from "./packages.ts";
import { storedSources } from "./sources.ts";

export interface Module {
  readonly compiled: Compiled;
  readonly exports: Exports;
}

const modules = new Map<string, Promise<Module>>();

/** Runs the top level of a file from the working copy. Its snapshots then share this module. */
export function runFresh(compiled: Compiled, host: CodeHost): Promise<Module> {
  return remember(compiled.program, run(compiled, host));
}

/** Runs the top level of a snapshot's code, once in a process. */
export function runStored(program: Program, host: CodeHost): Promise<Module> {
  const start = async () => run(await compile(entryOf(program), storedSources(program)), host);
  return modules.get(program.id) ?? remember(program, start());
}

export function entryOf(program: Program): string {
  return program.files[0]?.path ?? "";
}

function remember({ id }: Program, module: Promise<Module>): Promise<Module> {
  modules.set(id, module);
  // A missing package may be installed before the next try.
  module.catch(() => modules.delete(id));
  return module;
}

async function run(compiled: Compiled, { roots, env }: CodeHost): Promise<Module> {
  const entry = entryOf(compiled.program);
  const besides = (file: string) => roots.map((root) => dirname(join(root, file)));
  const packages: Record<string, Exports> = {};
  for (const [name, file] of Object.entries(compiled.packages)) {
    const text = compiled.program.files.find(({ path }) => path === file)?.text ?? "";
    const offset = Math.max(0, text.indexOf(`"${name}"`), text.indexOf(`'${name}'`));
    packages[name] = {
      ...(await importPackage(name, besides(file), locate({ file }, text, offset))),
      __esModule: true,
    };
  }
  const bridge = {
    packages,
    exports: {},
    import: (name: string) => importPackage(name, besides(entry)),
    require: (name: string) => requirePackage(name, besides(entry)),
    meta(file: string) {
      const filename = join(roots[0] ?? "", file);
      return { filename, dirname: dirname(filename), url: pathToFileURL(filename).href };
    },
  };
  const script = `(async function (__weft, process) { "use strict";\n${compiled.script}\n})`;
  try {
    const start = new Script(script, { filename: scriptName(compiled), lineOffset: -1 }).runInThisContext();
    await start(bridge, processWith(env));
  } catch (error) {
    throw explain(error, compiled, { file: entry });
  }
  return { compiled, exports: bridge.exports };
}

/** The project's `.env` reaches its code without changing the real environment. */
function processWith(variables: CodeHost["env"]): NodeJS.Process {
  if (!variables) return process;
  const env = { ...variables };
  return new Proxy(process, { get: (target, key) => (key === "env" ? env : Reflect.get(target, key)) });
}
