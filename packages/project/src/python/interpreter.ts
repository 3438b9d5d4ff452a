import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { ProjectConfig } from "../config/types.ts";

const IS_WINDOWS = process.platform === "win32";
export const SYSTEM_PYTHON = IS_WINDOWS ? "python" : "python3";
const ENVIRONMENT_FOLDERS = [".venv", "venv", "env", ".env"];

/** The project's Python: a path, or a name to look for on PATH. It may not exist. */
export function findInterpreter({ root, python, env }: Pick<ProjectConfig, "root" | "python" | "env">): string {
  if (python !== undefined) {
    const path = resolve(root, python.replace(/^~(?=[\\/])/, env.HOME || homedir()));
    return interpreterIn(path) ?? (/[\\/]/.test(python) ? path : python);
  }
  const active = env.VIRTUAL_ENV ? interpreterIn(env.VIRTUAL_ENV) : undefined;
  return environmentIn(root) ?? active ?? environmentAbove(root) ?? SYSTEM_PYTHON;
}

function interpreterIn(environment: string): string | undefined {
  const path = IS_WINDOWS ? join(environment, "Scripts", "python.exe") : join(environment, "bin", "python");
  return existsSync(path) ? path : undefined;
}

function environmentIn(directory: string): string | undefined {
  return ENVIRONMENT_FOLDERS.map((name) => interpreterIn(join(directory, name))).find(Boolean);
}

/** A project is often a folder of a repository whose environment is at the top. One outside it is someone else's. */
function environmentAbove(root: string): string | undefined {
  let nearest: string | undefined;
  for (let directory = root; directory !== dirname(directory); directory = dirname(directory)) {
    nearest ??= environmentIn(directory);
    if (existsSync(join(directory, ".git"))) return nearest;
  }
  return undefined;
}
