import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { isAbsolute, join, posix } from "node:path";
import { canonicalJson } from "@sqlweft/core";
import { readText } from "../../files/text.ts";
import type { Program, SourceFile } from "../types.ts";

/** Where a program's files come from: the working copy or a snapshot. */
export interface Sources {
  read(path: string): string;
  /** Undefined when there is no such file. */
  resolve(importer: string, specifier: string): string | undefined;
}

const IMPLIED_ENDINGS = [".ts", ".mts", ".js", ".mjs", ".json", "/index.ts", "/index.js"];

export function isPath(specifier: string): boolean {
  return /^(\.\.?(\/|$)|file:)/.test(specifier) || isAbsolute(specifier);
}

export function isScript(path: string): boolean {
  return /\.[cm]?[jt]s$/i.test(path);
}

export function workingCopy(root: string): Sources {
  function isFile(path: string): boolean {
    try {
      return statSync(join(root, path), { throwIfNoEntry: false })?.isFile() ?? false;
    } catch {
      return false;
    }
  }
  return {
    read: (path) => readText(join(root, path), path),
    resolve(importer, specifier) {
      if (!specifier.startsWith(".")) return undefined;
      const path = posix.join(posix.dirname(importer), specifier);
      // TypeScript has `./x.js` stand for x.ts.
      const candidates = [path.replace(/\.([cm]?)js$/, ".$1ts"), path, ...IMPLIED_ENDINGS.map((end) => path + end)];
      return candidates.map(posix.normalize).find(isFile);
    },
  };
}

export function storedSources({ files }: Program): Sources {
  const byPath = new Map(files.map((file) => [file.path, file]));
  return {
    read: (path) => byPath.get(path)?.text ?? "",
    resolve: (importer, specifier) => byPath.get(importer)?.imports[specifier],
  };
}

export function toProgram(entry: string, files: ReadonlyMap<string, SourceFile>): Program {
  const reached = new Set([entry]);
  const ordered: SourceFile[] = [];
  for (const path of reached) {
    const file = files.get(path);
    if (!file) continue;
    // In the order of the text, which moving a file does not change.
    const at = (specifier: string) => file.text.split(/["'`]/).indexOf(specifier);
    const imports = Object.entries(file.imports).sort(([a], [b]) => at(a) - at(b));
    ordered.push({ ...file, imports: Object.fromEntries(imports) });
    for (const [, imported] of imports) reached.add(imported);
  }
  return { id: hash(ordered), files: ordered };
}

export function hash(value: unknown): string {
  return createHash("sha256").update(canonicalJson(value)).digest("hex").slice(0, 20);
}
