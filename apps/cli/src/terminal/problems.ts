import {
  EngineError,
  leavesOf,
  type Problem,
  type SourceLocation,
  toProblem,
  WeftError,
  WeftErrors,
} from "@sqlweft/core";
import type { Style } from "./style.ts";
import { indent, oneLine, printable } from "./text.ts";

const MAX_CAUSES = 8;

export function formatLocation({ file, line, column }: SourceLocation): string {
  return oneLine([file, line, line === undefined ? undefined : column].filter((part) => part !== undefined).join(":"));
}

export function formatProblem({ message, location, hint }: Problem, style: Style, colour = style.red): string {
  const [first = "", ...rest] = printable(message).split("\n");
  const place = location ? `${style.bold(formatLocation(location))}  ` : "";
  const below = [...rest, ...(hint ? [printable(hint)] : [])];
  return [place + colour(first), ...below.map((text) => indent(text))].join("\n");
}

export function formatWarning(problem: Problem, style: Style): string {
  return formatProblem({ ...problem, message: `Warning: ${problem.message}` }, style, style.yellow);
}

export function formatError(error: unknown, style: Style, debug: boolean): string {
  const parts = leavesOf(error).map((each) => {
    const text = formatProblem(problemOf(each, debug), style);
    return debug ? `${text}\n${style.dim(printable(traceOf(each)))}` : text;
  });
  if (error instanceof WeftErrors) parts.push(formatProblem(toProblem(error), style));
  return parts.join("\n\n");
}

function problemOf(error: unknown, debug: boolean): Problem {
  const problem = toProblem(error);
  if (error instanceof WeftError) return problem;
  if (error instanceof Error && "syscall" in error) {
    return { ...problem, hint: "The operating system refused this. Check the path, its permissions and free space." };
  }
  const hint = debug ? undefined : "This is a fault in Weft. Run the command again with --debug to see where.";
  return { message: `Unexpected error: ${problem.message}`, hint };
}

/** Stacks only: a driver's error object may carry its connection settings. */
function traceOf(error: unknown): string {
  const lines: string[] = [];
  for (let each = error, depth = 0; each instanceof Error && depth < MAX_CAUSES; each = each.cause, depth++) {
    lines.push(`${depth > 0 ? "Caused by " : ""}${each.stack ?? each.message}`);
    if (each instanceof EngineError && each.sql) lines.push("The statement:", indent(each.sql));
  }
  return lines.join("\n");
}
