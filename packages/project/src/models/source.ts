import { locate, type SourceLocation, type Template, WeftError } from "@sqlweft/core";
import { type Dialect, groupTokens, type MappedSql, type Node, SqlSyntaxError, tokenize } from "@sqlweft/sql";

/** A text that nodes index into, and the way back from an index to the user's file. */
export interface Source {
  readonly text: string;
  readonly dialect: Dialect;
  locate(offset: number): SourceLocation;
}

/** A run of nodes: a statement, a property's value, or a part of one. */
export interface Fragment {
  readonly nodes: readonly Node[];
  readonly source: Source;
  /** Where it begins, or would if it is empty. */
  readonly offset: number;
}

export function templateSource(template: Template, dialect: Dialect): Source {
  return { text: template.text, dialect, locate: (offset) => locate(template.location, template.text, offset) };
}

/** Expanded SQL, whose positions lead back into the template that it came from. */
export function expandedSource(sql: MappedSql, template: Template, dialect: Dialect): Source {
  return {
    text: sql.text,
    dialect,
    locate: (offset) => locate(template.location, template.text, sql.sourceOffset(offset)),
  };
}

/** Runs `read`, and gives a syntax error in the source's text its file, line and column. */
export function withSyntaxErrors<T>(source: Source, read: (text: string, dialect: Dialect) => T): T {
  try {
    return read(source.text, source.dialect);
  } catch (error) {
    if (!(error instanceof SqlSyntaxError)) throw error;
    throw new WeftError(error.message, { location: source.locate(error.offset), hint: error.hint, cause: error });
  }
}

export function parseSource(source: Source): Fragment {
  const nodes = withSyntaxErrors(source, (text, dialect) => groupTokens(tokenize(text, dialect)));
  return { nodes, source, offset: nodes[0]?.start ?? 0 };
}

export function partOf(whole: Fragment, nodes: readonly Node[]): Fragment {
  return { nodes, source: whole.source, offset: nodes[0]?.start ?? whole.offset };
}

/** Exactly as written, from the first node to the last. */
export function writtenText({ nodes, source, offset }: Fragment): string {
  return source.text.slice(offset, nodes.at(-1)?.end ?? offset);
}

export function toTemplate(fragment: Fragment): Template {
  return { text: writtenText(fragment), location: fragment.source.locate(fragment.offset) };
}
