import { EngineError, type SourceLocation, WeftError } from "@sqlweft/core";
import type { ProjectConfig } from "../config/types.ts";
import { redact } from "../redact.ts";

/** An exception, as weft_python/failures.py describes it. */
export interface Failure {
  readonly message: string;
  readonly hint?: string | null;
  readonly traceback?: string | null;
  readonly location?: { readonly file: string; readonly line?: number | null; readonly column?: number | null } | null;
  /** The number of the question whose failed answer it is. */
  readonly answer?: number | null;
}

/** `cause` is the error that Weft answered a question with, if the code let that through. */
export function toError(
  failure: Failure,
  { secrets }: ProjectConfig,
  fallback?: SourceLocation,
  cause?: unknown,
): unknown {
  if (cause !== undefined && !(cause instanceof WeftError)) return cause;
  const { file, line, column } = failure.location ?? {};
  const location = file ? { file, line: line ?? undefined, column: column ?? undefined } : fallback;
  const text = [failure.message, failure.traceback].filter(Boolean).join("\n");
  const message = redact(text, { roots: [], secrets });
  const details = { location, hint: failure.hint ?? cause?.hint, cause };
  // Whether to try again goes by its reason.
  if (cause instanceof EngineError) return new EngineError(message, { ...details, reason: cause.reason });
  return new WeftError(message, details);
}
