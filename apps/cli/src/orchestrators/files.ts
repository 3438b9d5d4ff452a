// An export is two files: Python that is the same for every project, and the project's data as JSON.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { toProblem, WeftError } from "@sqlweft/core";
import { installation } from "../installation.ts";
import type { Orchestrator } from "./export.ts";

export interface ExportedFile {
  readonly file: string;
  readonly text: string;
}

const SOURCES = { dagster: "dagster_definitions.py", airflow: "airflow_dag.py" } as const;
/** Near the start of both files. */
const MARK = "Written by `weft export";
const RUNNER_IMPORT = /^from weft_runner import (?:\([^)]*\)|.*)\n/m;

export function codeFileFor(orchestrator: Orchestrator, path: string): string {
  const file = extname(path) === ".py" ? path : join(path, `weft_${orchestrator}.py`);
  if (basename(file) !== `${orchestrator}.py`) return file;
  throw new WeftError(`Python would import ${file} in place of ${orchestrator} itself.`, {
    hint: `Choose another name, such as weft_${orchestrator}.py.`,
  });
}

export function exportedFiles(orchestrator: Orchestrator, codeFile: string, data: object): ExportedFile[] {
  const note = `${MARK} ${orchestrator}\`, which will replace any edit.`;
  const source = (name: string) =>
    readFileSync(join(installation().root, "apps", "cli", "orchestrators", name), "utf8").replaceAll("\r\n", "\n");
  // Neither orchestrator puts a file's own directory on Python's path, so the shared module is written into it.
  const runner = source("weft_runner.py").replace(/^""".*?"""\n+/s, "");
  const code = source(SOURCES[orchestrator]).replace(RUNNER_IMPORT, () => runner);
  return [
    { file: codeFile, text: `# ${note}\n# ruff: noqa: F811, I001\n${code}` },
    { file: codeFile.replace(/\.py$/, ".json"), text: `${JSON.stringify({ note, ...data }, null, 2)}\n` },
  ];
}

export function isCurrent({ file, text }: ExportedFile): boolean {
  return contentOf(file)?.replaceAll("\r\n", "\n") === text;
}

export function writeFiles(files: readonly ExportedFile[], force = false): void {
  const foreign = files.find(({ file }) => contentOf(file)?.slice(0, 100).includes(MARK) === false);
  if (foreign && !force) {
    throw new WeftError(`${foreign.file} exists, and Weft did not write it.`, {
      hint: "Choose another name, or add --force to replace it.",
    });
  }
  // An orchestrator may read at any moment: the data comes first, and each file appears whole.
  for (const { file, text } of files.toReversed()) {
    const draft = `${file}.${process.pid}.tmp`;
    touching(file, () => {
      mkdirSync(dirname(file), { recursive: true });
      try {
        writeFileSync(draft, text);
        renameSync(draft, file);
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }
}

function contentOf(file: string): string | undefined {
  return existsSync(file) ? touching(file, () => readFileSync(file, "utf8")) : undefined;
}

function touching<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const hint = "Name a .py file, or a directory, that you may write to.";
    throw new WeftError(`Cannot write ${file}: ${toProblem(cause).message}`, { hint, cause });
  }
}
