import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

const BUILD_SCRIPT = fileURLToPath(new URL("../../scripts/build.mjs", import.meta.url));
const ENTRY = fileURLToPath(new URL("../../apps/cli/bin/weft.js", import.meta.url));

let isBuilt = process.env.WEFT_TEST_BUILT === "1";

/** The CLI's entry point, built from the current source unless `npm test` has just done that. */
export function builtCli(): string {
  if (!isBuilt) execFileSync(process.execPath, [BUILD_SCRIPT, "--quick"], { stdio: "pipe" });
  isBuilt = true;
  return ENTRY;
}

export interface CliResult {
  /** Null when a signal ended the process. */
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Both streams, in the order of arrival. */
  readonly output: string;
}

export interface CliOptions {
  readonly cwd: string;
  /** On top of this process's. Undefined removes a variable. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** All of standard input. Null leaves it open. */
  readonly input?: string | null | undefined;
}

export interface RunningCli {
  readonly process: ChildProcessWithoutNullStreams;
  readonly finished: Promise<CliResult>;
  /** Resolves once the output matches, and rejects if the process ends first. */
  waitFor(pattern: RegExp): Promise<void>;
}

export function startCli(args: readonly string[], { cwd, env, input = "" }: CliOptions): RunningCli {
  const child = spawn(process.execPath, [builtCli(), ...args], {
    cwd,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...env },
  });
  const seen = { stdout: "", stderr: "", output: "" };
  const watchers = new Set<() => void>();
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text: string) => {
      seen[name] += text;
      seen.output += text;
      for (const watcher of watchers) watcher();
    });
  }
  // Most commands end without reading their input.
  child.stdin.on("error", () => undefined);
  if (input !== null) child.stdin.end(input);
  const finished = new Promise<CliResult>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...seen }));
  });
  const waitFor = (pattern: RegExp) =>
    new Promise<void>((resolve, reject) => {
      const watcher = () => pattern.test(seen.output) && resolve();
      watchers.add(watcher);
      watcher();
      finished.then(() => reject(new Error(`The CLI ended without printing ${pattern}:\n${seen.output}`)), reject);
    });
  return { process: child, finished, waitFor };
}
