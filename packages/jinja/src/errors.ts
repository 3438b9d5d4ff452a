/** A template's text and, for one that came from a file or a loader, its name. */
export interface Source {
  readonly text: string;
  readonly name?: string | undefined;
}

export interface Position {
  readonly templateName: string | undefined;
  /** Counted from 1, as is the column. */
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

export function positionAt(source: Source, offset: number): Position {
  const lines = source.text.slice(0, offset).split(/\r\n|\r|\n/);
  return { templateName: source.name, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1, offset };
}

export type JinjaErrorKind = "syntax" | "undefined" | "limit" | "runtime" | "host";

interface Details {
  readonly kind?: JinjaErrorKind;
  readonly hint?: string | undefined;
  readonly cause?: unknown;
}

export class JinjaError extends Error {
  override readonly name = "JinjaError";
  readonly kind: JinjaErrorKind;
  readonly hint: string | undefined;
  templateName: string | undefined;
  line = 0;
  column = 0;
  offset = 0;
  /** The macro calls and includes that led to the fault, innermost first. */
  readonly callers: Position[] = [];

  constructor(message: string, { kind = "runtime", hint, cause }: Details = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.kind = kind;
    this.hint = hint;
  }

  /** The first place given is the innermost, so it wins. */
  at(source: Source, offset: number): this {
    return this.line === 0 ? Object.assign(this, positionAt(source, offset)) : this;
  }
}

export function fail(message: string, hint?: string): never {
  throw new JinjaError(message, { hint });
}

export function syntaxError(source: Source, offset: number, message: string, hint?: string): JinjaError {
  return new JinjaError(message, { kind: "syntax", hint }).at(source, offset);
}
