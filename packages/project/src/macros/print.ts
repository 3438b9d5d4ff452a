import type { MappedSql } from "@sqlweft/sql";
import type { Source } from "../models/source.ts";
import type { Piece, Sql } from "./pieces.ts";

const CLOSING = { "(": ")", "[": "]", "{": "}" } as const;
const TERM_EDGE = /[\w$'"`\u0080-\uffff]/;
const OPERATOR_EDGE = /[-+*/<>=~!@#%^&|?]/;

/** Offsets map into `source`. With `asWritten`, run-time variables are printed by name. */
export function print(sql: Sql, source: Source | undefined, asWritten = false): MappedSql {
  const starts: number[] = [];
  const origins: { at: number; width: number }[] = [];
  let text = "";
  let last = "";
  let previous: { source: Source; end: number } | undefined;

  function write(piece: Piece, before: string, written: string, at: number): void {
    const isVerbatim = piece.source.text.startsWith(written, at);
    const touchedInSource = isVerbatim && previous?.source === piece.source && previous.end === at;
    if (last !== "") text += before === "" && !touchedInSource && wouldFuse(last, written) ? " " : before;
    if (piece.source === source) {
      starts.push(text.length);
      origins.push({ at, width: isVerbatim ? written.length : 0 });
    }
    text += written;
    last = written;
    previous = isVerbatim ? { source: piece.source, end: at + written.length } : undefined;
  }

  function visit(piece: Piece): void {
    if (piece.kind !== "group") {
      write(piece, piece.before, (asWritten && piece.standsFor) || piece.text, piece.at);
      return;
    }
    write(piece, piece.before, piece.open, piece.at);
    piece.children.forEach(visit);
    last = CLOSING[piece.open];
    text += piece.beforeClose + last;
  }

  sql.forEach(visit);
  return {
    text,
    sourceOffset(offset) {
      const index = starts.findLastIndex((start) => start <= offset);
      const { at, width } = origins[index] ?? { at: 0, width: 0 };
      return at + Math.min(offset - (starts[index] ?? offset), width);
    },
  };
}

export function printText(sql: Sql): string {
  return print(sql, undefined).text;
}

/** Two tokens that a macro put side by side must not read as one, nor as the start of a comment. */
function wouldFuse(left: string, right: string): boolean {
  const [end, start] = [left.slice(-1), right.charAt(0)];
  return (TERM_EDGE.test(end) && TERM_EDGE.test(start)) || (OPERATOR_EDGE.test(end) && OPERATOR_EDGE.test(start));
}
