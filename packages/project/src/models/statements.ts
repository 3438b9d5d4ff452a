import { type Template, WeftError } from "@sqlweft/core";
import {
  type Dialect,
  groupTokens,
  isWord,
  type Node,
  SqlSyntaxError,
  splitNodes,
  type Token,
  tokenize,
} from "@sqlweft/sql";
import { type Fragment, type Source, templateSource, withSyntaxErrors } from "./source.ts";

/** One top-level piece of a model or audit file. */
export type Statement =
  /** The fragment is the inside of the block's brackets. */
  | { readonly type: "MODEL" | "AUDIT"; readonly fragment: Fragment; readonly start: number }
  | { readonly type: "ON_VIRTUAL_UPDATE_BEGIN" | "ON_VIRTUAL_UPDATE_END"; readonly start: number }
  | CodeStatement;

export type CodeStatement =
  | { readonly type: "sql"; readonly fragment: Fragment; readonly start: number }
  | { readonly type: "jinja"; readonly isQuery: boolean; readonly template: Template; readonly start: number };

export interface SplitFile {
  readonly source: Source;
  readonly statements: readonly Statement[];
}

export function splitFile(text: string, file: string, dialect: Dialect): SplitFile {
  const source = templateSource({ text, location: { file, line: 1, column: 1 } }, dialect);
  const { masked, blocks } = maskJinja(source);
  const nodes = withSyntaxErrors(source, () => groupTokens(tokenize(masked, dialect)));
  const statements: Statement[] = [...blocks];
  for (const part of splitNodes(nodes, ";")) readStatements(part, source, statements);
  return { source, statements: blocks.length > 0 ? statements.sort((a, b) => a.start - b.start) : statements };
}

/** A block or a marker ends itself, so the semicolon after it is optional. */
function readStatements(nodes: readonly Node[], source: Source, statements: Statement[]): void {
  const [first, second] = nodes;
  if (!first) return;
  const { start } = first;
  if (isWord(first, "MODEL", "AUDIT") && second?.kind === "group") {
    const fragment = { nodes: second.children, source, offset: second.start };
    statements.push({ type: isWord(first, "MODEL") ? "MODEL" : "AUDIT", fragment, start });
    readStatements(nodes.slice(2), source, statements);
  } else if (isWord(first, "ON_VIRTUAL_UPDATE_BEGIN")) {
    statements.push({ type: "ON_VIRTUAL_UPDATE_BEGIN", start });
    readStatements(nodes.slice(1), source, statements);
  } else if (isWord(first, "ON_VIRTUAL_UPDATE_END")) {
    statements.push({ type: "ON_VIRTUAL_UPDATE_END", start });
    readStatements(nodes.slice(1), source, statements);
  } else if (isWord(first, "JINJA_END")) {
    throw new WeftError("This JINJA_END closes nothing.", {
      location: source.locate(start),
      hint: "Open the block with `JINJA_QUERY_BEGIN;` or `JINJA_STATEMENT_BEGIN;`.",
    });
  } else {
    const marker = nodes.findIndex((node) => isWord(node, "ON_VIRTUAL_UPDATE_BEGIN", "ON_VIRTUAL_UPDATE_END"));
    const own = marker < 0 ? nodes : nodes.slice(0, marker);
    statements.push({ type: "sql", fragment: { nodes: own, source, offset: start }, start });
    if (marker >= 0) readStatements(nodes.slice(marker), source, statements);
  }
}

/** Jinja is not SQL, so each block is blanked out, to the same length, before the file is tokenized. */
function maskJinja(source: Source): { masked: string; blocks: CodeStatement[] } {
  const { text, dialect } = source;
  const blocks: CodeStatement[] = [];
  let masked = "";
  for (const opening of text.matchAll(/\bJINJA_(QUERY|STATEMENT)_BEGIN\b\s*;?\s*/gi)) {
    const start = opening.index;
    if (start < masked.length || !endsOutsideQuotes(text.slice(masked.length, start), dialect)) continue;
    const bodyStart = start + opening[0].length;
    const length = text.slice(bodyStart).search(/\bJINJA_END\b/i);
    if (length < 0) {
      throw new WeftError("This Jinja block is never closed.", {
        location: source.locate(start),
        hint: "End it with `JINJA_END;`.",
      });
    }
    const body = text.slice(bodyStart, bodyStart + length).trimEnd();
    const template = { text: body, location: source.locate(bodyStart), syntax: "jinja" };
    blocks.push({ type: "jinja", isQuery: opening[1]?.toUpperCase() === "QUERY", template, start });
    masked += text.slice(masked.length, start) + ";".padEnd(bodyStart + length + "JINJA_END".length - start);
  }
  return { masked: masked + text.slice(masked.length), blocks };
}

/** Whether a word that follows `text` would be code, rather than part of a string or a comment. */
function endsOutsideQuotes(text: string, dialect: Dialect): boolean {
  let last: Token | undefined;
  try {
    last = tokenize(`${text} x`, dialect).at(-1);
  } catch (error) {
    if (!(error instanceof SqlSyntaxError)) throw error;
  }
  return last?.start === text.length + 1;
}

/** The text of the comments that stand before a file's first statement. */
export function leadingComments({ source, statements }: SplitFile): string | undefined {
  const before = source.text.slice(0, statements[0]?.start);
  if (before.trim() === "") return undefined;
  const comments = tokenize(before, source.dialect, { comments: true }).filter((token) => token.kind === "comment");
  const lines = comments.map(({ text }) =>
    text.startsWith("/*") || text.startsWith("{#") ? text.slice(2, -2) : text.replace(/^(--|\/\/|#)/, ""),
  );
  return (
    lines
      .map((line) => line.trim())
      .join("\n")
      .trim() || undefined
  );
}
