import { type MappedSql, SqlSyntaxError } from "@sqlweft/sql";
import { EngineError } from "../engine/contract.ts";
import { locate, type SourceLocation, WeftError } from "../errors.ts";
import type { Template } from "../model/model.ts";

/** SQL that is ready for the engine. */
export interface Rendered {
  readonly text: string;
  /** Makes this text, or a message about it, fit to show. */
  readonly redact?: ((text: string) => string) | undefined;
  /** Where in the user's file the character at `offset` came from; without one, where the SQL begins. */
  locate(offset?: number): SourceLocation;
}

/** `origin` has no text when the SQL is not the user's, and then every position is `origin.location`. */
export type Origin = Pick<Template, "location"> & { readonly text?: string | undefined };

export function toRendered(sql: MappedSql, origin: Origin): Rendered {
  // A comment on the last line would swallow the bracket of a statement that wraps this one.
  const mayEndInComment = /--|#|\/\//.test(sql.text.slice(sql.text.lastIndexOf("\n") + 1));
  return {
    text: mayEndInComment ? `${sql.text}\n` : sql.text,
    locate: (offset = 0) =>
      origin.text === undefined ? origin.location : locate(origin.location, origin.text, sql.sourceOffset(offset)),
  };
}

export function explainSyntax(error: unknown, sql: MappedSql, origin: Origin): unknown {
  if (!(error instanceof SqlSyntaxError)) return error;
  const location = toRendered(sql, origin).locate(error.offset);
  return new WeftError(error.message, { location, hint: error.hint, cause: error });
}

/** Runs `work`, and points an engine's error in `sql` at the user's file. */
export async function blaming<T>(sql: Rendered, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof EngineError) || error.location || error.reason !== "statement") throw error;
    const start = error.sql?.indexOf(sql.text) ?? -1;
    const offset = start < 0 || error.offset === undefined ? -1 : error.offset - start;
    const location = sql.locate(offset >= 0 && offset <= sql.text.length ? offset : undefined);
    const hide = (text: string | undefined) => text && (sql.redact?.(text) ?? text);
    // The driver's own error quotes the statement.
    const cause = hide(sql.text) === sql.text ? error : undefined;
    throw new EngineError(hide(error.message) ?? "", { location, hint: hide(error.hint), sql: hide(error.sql), cause });
  }
}
