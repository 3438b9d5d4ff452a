import { CommanderError } from "commander";
import { createProgram } from "./program/program.ts";

const USAGE_ERROR = 2;

/** Runs one command and sets the process's exit code. */
export async function main(args: readonly string[]): Promise<void> {
  // A reader that leaves early, such as `head`, must not stop a plan halfway.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
  try {
    await createProgram().parseAsync(withHelpFlag(args), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : USAGE_ERROR;
  }
}

/** Commander's own `help` command would not load the command that it describes. */
function withHelpFlag(args: readonly string[]): readonly string[] {
  return args.length === 0 || args[0] === "help" ? [...args.slice(1), "--help"] : args;
}
