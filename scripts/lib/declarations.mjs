import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { ROOT, run } from "./run.mjs";
import { listPackages } from "./workspace.mjs";

const ENTRY = "apps/cli/src/index.ts";
const SPECIFIER = /(?<=\bfrom "|\bimport\(")[^"]+(?=")/g;

/** Writes the declarations that the public API reaches, with the workspace's packages as relative paths. @param {string} outdir */
export function writeDeclarations(outdir) {
  const sources = workspaceEntries();
  const emitted = mkdtempSync(join(tmpdir(), "weft-types-"));
  try {
    emit(emitted, sources);
    const reached = new Set([ENTRY]);
    for (const source of reached) {
      const file = source.replace(/\.ts$/, ".d.ts");
      const text = readFileSync(join(emitted, file), "utf8").replace(SPECIFIER, (specifier) => {
        const target = specifier.startsWith(".")
          ? posix.join(posix.dirname(source), specifier)
          : sources.get(specifier);
        if (specifier.startsWith("node:")) return specifier;
        if (target === undefined) {
          throw new Error(`The public types reach ${source}, which names ${specifier}. Users do not have its types.`);
        }
        reached.add(target.replace(/\.js$/, ".ts"));
        return `./${posix.relative(posix.dirname(source), target)}`.replace(/\.ts$/, ".js");
      });
      mkdirSync(dirname(join(outdir, file)), { recursive: true });
      writeFileSync(join(outdir, file), text);
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}

/** Import specifier to source file. @returns {Map<string, string>} */
function workspaceEntries() {
  return new Map(
    listPackages(ROOT).flatMap(({ directory, manifest: { name, exports = {} } }) =>
      Object.entries(typeof exports === "string" ? { ".": exports } : exports).map(
        ([subpath, file]) => /** @type {const} */ ([posix.join(name, subpath), posix.join(directory, file)]),
      ),
    ),
  );
}

/** @param {string} outDir @param {Map<string, string>} sources */
function emit(outDir, sources) {
  const project = join(outDir, "tsconfig.json");
  const compilerOptions = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ROOT,
    outDir,
    typeRoots: [join(ROOT, "node_modules", "@types")],
    // Reached through node_modules they would count as libraries, for which nothing is emitted.
    paths: Object.fromEntries([...sources].map(([name, file]) => [name, [join(ROOT, file)]])),
  };
  const config = { extends: join(ROOT, "tsconfig.base.json"), compilerOptions, files: [join(ROOT, ENTRY)] };
  writeFileSync(project, JSON.stringify(config));
  run("tsc", ["--project", project]);
}
