// Finds SQLFluff, and runs every query through one process of it.
import { spawn } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { WeftError } from "@sqlweft/core";
import { findInterpreter, type ProjectConfig } from "@sqlweft/project";
import { installation } from "../installation.ts";
import type { Part } from "./document.ts";

export interface Query {
  readonly root: string;
  /** Absolute. It chooses the configuration. */
  readonly path: string;
  /** For when that names none. */
  readonly dialect: string;
  readonly parts: readonly Part[];
}

/** Lines and columns count from 1, in code points of the parts as written. */
export interface Violation {
  readonly code: string;
  readonly name: string;
  readonly description: string;
  readonly isWarning: boolean;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A result is null for a file that is ignored. */
export type Answer =
  | { readonly results: readonly (readonly Violation[] | null)[]; readonly warnings: readonly string[] }
  | { readonly failure: { readonly index: number; readonly message: string } };

/** The script's exit code. */
const NOT_INSTALLED = 3;

export async function runSqlfluff(
  project: ProjectConfig,
  queries: readonly Query[],
  signal?: AbortSignal,
): Promise<Answer> {
  const own = findInterpreter(project);
  const request = JSON.stringify(
    queries.map((query) => ({ ...query, parts: query.parts.filter(({ expanded }) => expanded) })),
  );
  for (const python of new Set([own, ...interpretersOfCommand(project)])) {
    const answer = await runIn(python, project, request, signal);
    if (answer) return answer;
  }
  throw new WeftError(`SQLFluff 3.2 or later is not installed: neither for ${own}, nor as a command on PATH.`, {
    hint: "Install it with `pip install --upgrade sqlfluff`, or set `python` in the configuration to an interpreter that has it.",
  });
}

/** pipx and uv give the command an environment of its own. */
function interpretersOfCommand({ env }: ProjectConfig): string[] {
  const names = (env.PATH ?? "")
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, "sqlfluff"));
  const command = names.flatMap((name) => [name, `${name}.exe`]).find(existsSync);
  if (!command) return [];
  const named = /^#!\s*(\S*python[\d.]*)\s/.exec(readFileSync(command, "latin1"))?.[1];
  const beside = ["python", "python.exe"].map((name) => join(dirname(realpathSync(command)), name));
  return [named ?? [], beside].flat().filter(existsSync);
}

/** Undefined when there is no such interpreter, or it lacks SQLFluff. */
function runIn(python: string, { root, env }: ProjectConfig, request: string, signal: AbortSignal | undefined) {
  const script = join(installation().root, "apps", "cli", "sqlfluff", "weft_lint.py");
  return new Promise<Answer | undefined>((resolve, reject) => {
    const child = spawn(python, [script], { cwd: root, env, signal });
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const) {
      child[name].setEncoding("utf8").on("data", (text: string) => {
        output[name] += text;
      });
    }
    // It may end without reading.
    child.stdin.on("error", () => undefined).end(request);
    child.on("error", (error: NodeJS.ErrnoException) => (error.code === "ENOENT" ? resolve(undefined) : reject(error)));
    child.on("close", (code) => {
      if (code === NOT_INSTALLED) return resolve(undefined);
      // An interpreter's start-up files may print first.
      const answer = code === 0 && /\{"(?:results|failure)".*\}$/.exec(output.stdout)?.[0];
      if (answer) return resolve(JSON.parse(answer) as Answer);
      const reason = output.stderr.trim().split("\n").slice(-5).join("\n") || "it gave no answer";
      reject(
        new WeftError(`SQLFluff failed: ${reason}`, { hint: `Check that \`${python} -m sqlfluff --version\` works.` }),
      );
    });
  });
}
