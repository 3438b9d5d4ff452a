/** A place in the user's project. `file` is relative to the project's root; line and column count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export interface ErrorDetails {
  readonly location?: SourceLocation | undefined;
  /** What to do about it. */
  readonly hint?: string | undefined;
  readonly cause?: unknown;
}

/** A failure that the user can act on. It is shown without a stack trace. */
export class WeftError extends Error {
  override name = "WeftError";
  readonly location: SourceLocation | undefined;
  readonly hint: string | undefined;

  constructor(message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.location = details.location;
    this.hint = details.hint;
  }
}

/** Several failures found in one pass, so that the user can fix them together. */
export class WeftErrors extends WeftError {
  readonly errors: readonly WeftError[];

  constructor(message: string, errors: readonly WeftError[], details: ErrorDetails = {}) {
    super(message, details);
    this.errors = errors;
  }
}

/** The single errors in one that may hold several, at any depth. */
export function leavesOf<T>(error: T): (T | WeftError)[] {
  return error instanceof WeftErrors ? error.errors.flatMap(leavesOf) : [error];
}

/** Throws the one error, or all of them under `summary`. Does nothing when there are none. */
export function throwAll(errors: readonly WeftError[], summary: string): void {
  if (errors.length > 1) throw new WeftErrors(summary, errors);
  if (errors[0]) throw errors[0];
}

/** An error or a warning as plain data. */
export interface Problem {
  readonly message: string;
  readonly location?: SourceLocation | undefined;
  readonly hint?: string | undefined;
}

export function toProblem(error: unknown): Problem {
  if (error instanceof WeftError) return { message: error.message, location: error.location, hint: error.hint };
  return { message: error instanceof Error ? error.message : String(error) };
}

/** The location of `offset` in a text that begins at `origin`. */
export function locate(origin: SourceLocation, text: string, offset: number): SourceLocation {
  const lines = text.slice(0, offset).split("\n");
  const width = [...(lines.at(-1) ?? "")].length;
  const firstColumn = lines.length === 1 ? (origin.column ?? 1) : 1;
  return { file: origin.file, line: (origin.line ?? 1) + lines.length - 1, column: firstColumn + width };
}
