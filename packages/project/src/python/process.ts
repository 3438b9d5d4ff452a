import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { WeftError } from "@sqlweft/core";
import type { ProjectConfig } from "../config/types.ts";
import { errorCode } from "../files/errors.ts";

const TOO_OLD = 39;
const CHOOSE =
  "make a virtual environment in the project's .venv, or name an interpreter with `python` in the configuration";

/** Any Python can parse this. Weft's own folder may be read-only, and leaves no trace on the user's import path. */
const BOOTSTRAP = `
import sys
if sys.version_info < (3, 9): sys.exit(${TOO_OLD})
if sys.path[0] == "": del sys.path[0]
sys.path.insert(0, sys.argv.pop())
sys.dont_write_bytecode, before = True, sys.dont_write_bytecode
from weft_python.worker import main
sys.dont_write_bytecode = before
del sys.path[0]
main()
`;

/**
 * Standard input and output carry the messages, and what the code prints goes to standard error. The fourth pipe is
 * the watchdog's, which ends the process group when it closes.
 */
export function startPython(interpreter: string, { root, env }: ProjectConfig): ChildProcess {
  const isWindows = process.platform === "win32";
  return spawn(interpreter, ["-c", BOOTSTRAP, workerFolder()], {
    cwd: root,
    env: { PYTHONUTF8: "1", ...env },
    stdio: isWindows ? ["pipe", "pipe", "inherit"] : ["pipe", "pipe", "inherit", "pipe"],
    detached: !isWindows,
    windowsHide: true,
  });
}

function workerFolder(): string {
  for (let root = dirname(fileURLToPath(import.meta.url)); root !== dirname(root); root = dirname(root)) {
    const folder = join(root, "packages", "project", "python");
    if (existsSync(join(folder, "weft_python"))) return folder;
  }
  throw new Error("The sqlweft package is incomplete: it has no Python worker.");
}

export function notStarted(interpreter: string, error: unknown): WeftError {
  const reason = errorCode(error) === "ENOENT" ? "was not found" : `cannot be run (${errorCode(error) ?? error})`;
  return new WeftError(`This project has Python code, and the interpreter \`${interpreter}\` ${reason}.`, {
    hint: `Install Python 3.9 or later, ${CHOOSE}.`,
    cause: error,
  });
}

export function ended(interpreter: string, wasReady: boolean, code: number | null, signal: string | null): WeftError {
  const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
  if (wasReady) {
    const hint =
      signal === "SIGKILL"
        ? "It may have run out of memory. Yield smaller DataFrames, or lower the model's `batch_size`."
        : "Look for a call of `os._exit`, or a crash in a package's native code.";
    return new WeftError(`Python ${how}.`, { hint });
  }
  const problem = code === TOO_OLD ? "is older than Python 3.9" : `${how} before it was ready`;
  return new WeftError(`The interpreter \`${interpreter}\` ${problem}.`, {
    hint: `Install Python 3.9 or later, ${CHOOSE}.`,
  });
}
