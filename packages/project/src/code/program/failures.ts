import { SourceMap } from "node:module";
import { inspect } from "node:util";
import { EngineError, type SourceLocation, WeftError } from "@sqlweft/core";
import { type Compiled, HEADER_LINES, projectPath } from "./compile.ts";

/** What stack traces call the script. */
export function scriptName({ program }: Compiled): string {
  return `weft-${program.id}.js`;
}

/** Gives whatever the user's code threw the innermost place in the user's files that led to it. */
export function explain(error: unknown, compiled: Compiled | undefined, fallback: SourceLocation): WeftError {
  if (error instanceof WeftError && error.location) return error;
  const location = (compiled && placeInStack(error, compiled)) ?? fallback;
  if (error instanceof EngineError) {
    const { message, hint, reason } = error;
    return new EngineError(message, { location, hint, reason, cause: error });
  }
  const hint = error instanceof WeftError ? error.hint : undefined;
  return new WeftError(messageOf(error), { location, hint, cause: error });
}

/** Has a failure of `work` point at the line that asked for it, which its own stack trace does not reach. */
export async function blamingCaller<T>(work: () => Promise<T>): Promise<T> {
  const caller = new Error();
  try {
    return await work();
  } catch (error) {
    if (error instanceof Error) error.stack = `${error.stack}\n${caller.stack}`;
    throw error;
  }
}

function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return typeof error === "string" ? error : `The code threw ${inspect(error)}.`;
  if (error instanceof WeftError) return error.message;
  const message = error.name === "Error" && error.message ? error.message : String(error);
  // `fetch` says why it failed only in the cause.
  return error.cause instanceof Error ? `${message} (${error.cause.message})` : message;
}

function placeInStack(error: unknown, compiled: Compiled): SourceLocation | undefined {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const map = new SourceMap(JSON.parse(compiled.sourceMap));
  for (const [, line, column] of stack.matchAll(new RegExp(`${scriptName(compiled)}:(\\d+):(\\d+)`, "g"))) {
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    if (!("originalSource" in entry) || entry.generatedLine !== Number(line) - 1) continue;
    const file = projectPath(entry.originalSource);
    if (file) return { file, line: entry.originalLine + 1 - HEADER_LINES, column: entry.originalColumn + 1 };
  }
  return undefined;
}
