import { type Json, type SourceLocation, WeftError } from "@sqlweft/core";
import { groupTokens, type Node, type TokenKind, tokenize } from "@sqlweft/sql";
import { type Source, withSyntaxErrors } from "../models/source.ts";

/** A position in a template. */
export interface Place {
  readonly source: Source;
  readonly at: number;
}

export interface Leaf extends Place {
  /** An atom is finished SQL that counts as one term, such as a time literal. */
  readonly kind: TokenKind | "atom";
  readonly text: string;
  /** The spaces and comments in front of it. */
  readonly before: string;
  /** What an atom stands for. */
  readonly value?: Json | undefined;
  readonly isTime?: boolean | undefined;
  /** Set at load, when `text` only stands in for this run-time variable. */
  readonly standsFor?: string | undefined;
}

export interface Brackets extends Place {
  readonly kind: "group";
  readonly open: "(" | "[" | "{";
  readonly children: Sql;
  readonly before: string;
  readonly beforeClose: string;
  /** Characters, for the size limit. */
  readonly size: number;
  /** Levels of brackets, its own included. */
  readonly depth: number;
}

export type Piece = Leaf | Brackets;
export type Sql = readonly Piece[];

/** Items that a query separates with commas, and that are statements when they stand alone. */
export interface List {
  readonly items: readonly Sql[];
}

export type Expanded = Sql | List;

export const isList = (value: Expanded): value is List => "items" in value;

export function locationOf({ source, at }: Place): SourceLocation {
  return source.locate(at);
}

export function macroError(place: Place, message: string, hint: string): WeftError {
  return new WeftError(message, { location: locationOf(place), hint });
}

export function parsePieces(source: Source): Sql {
  const { text } = source;
  const convert = (nodes: readonly Node[], from: number): Piece[] => {
    let previousEnd = from;
    return nodes.map((node) => {
      const before = text.slice(previousEnd, node.start);
      const at = node.start;
      previousEnd = node.end;
      if (node.kind !== "group") return { kind: node.kind, text: node.text, before, source, at };
      const beforeClose = text.slice(node.children.at(-1)?.end ?? at + 1, node.end - 1);
      const children = convert(node.children, at + 1);
      return {
        kind: "group",
        open: node.open,
        children,
        before,
        beforeClose,
        size: node.end - at,
        depth: depthOf(children) + 1,
        source,
        at,
      };
    });
  };
  return convert(
    withSyntaxErrors(source, (sql, dialect) => groupTokens(tokenize(sql, dialect))),
    0,
  );
}

/** Parses text that has no place of its own. Errors in it are reported at `place`. */
export function parseAt(text: string, place: Place): Sql {
  return parsePieces({ text, dialect: place.source.dialect, locate: () => locationOf(place) });
}

export function leaf(kind: Leaf["kind"], text: string, { source, at }: Place, before = ""): Leaf {
  return { kind, text, before, source, at };
}

export function bracket(children: Sql, { source, at }: Place, open: Brackets["open"] = "("): Brackets {
  const inside = withBefore(children, "");
  return {
    kind: "group",
    open,
    children: inside,
    before: "",
    beforeClose: "",
    size: sizeOf(inside) + 2,
    depth: depthOf(inside) + 1,
    source,
    at,
  };
}

export function withChildren(group: Brackets, children: Sql): Brackets {
  return { ...group, children, size: sizeOf(children) + 2, depth: depthOf(children) + 1 };
}

export function withBefore(sql: Sql, before: string): Sql {
  const [first] = sql;
  return !first || first.before === before ? sql : sql.with(0, { ...first, before });
}

export function sizeOf(sql: Sql): number {
  let size = 0;
  for (const piece of sql) size += piece.before.length + (piece.kind === "group" ? piece.size : piece.text.length);
  return size;
}

export function depthOf(sql: Sql): number {
  let depth = 0;
  for (const piece of sql) if (piece.kind === "group" && piece.depth > depth) depth = piece.depth;
  return depth;
}

export function join(items: readonly Sql[], separator: string, place: Place): Sql {
  const between =
    separator === ","
      ? leaf("symbol", ",", place)
      : leaf(/^\w/.test(separator) ? "word" : "symbol", separator, place, " ");
  return items.flatMap((item, index) => (index === 0 ? item : [between, ...withBefore(item, " ")]));
}

export function flatten(value: Expanded, place: Place): Sql {
  return isList(value) ? join(value.items, ",", place) : value;
}

/** Empty parts are dropped. */
export function split(sql: Sql, separator: "," | ";"): Sql[] {
  const parts: Piece[][] = [[]];
  for (const piece of sql) {
    if (symbolOf(piece) === separator) parts.push([]);
    else parts.at(-1)?.push(piece);
  }
  return parts.filter((part) => part.length > 0);
}

/** The word in upper case, or "" for any other piece. */
export function wordOf(piece: Piece | undefined): string {
  return piece?.kind === "word" ? piece.text.toUpperCase() : "";
}

export function symbolOf(piece: Piece | undefined): string {
  return piece?.kind === "symbol" ? piece.text : "";
}

export function isGroup(piece: Piece | undefined, open: Brackets["open"]): piece is Brackets & { open: typeof open } {
  return piece?.kind === "group" && piece.open === open;
}

export function onlyLeaf(sql: Sql): Leaf | undefined {
  const [first] = sql;
  return sql.length === 1 && first?.kind !== "group" ? first : undefined;
}

export function hasStandIn(sql: Sql): boolean {
  return sql.some((piece) => (piece.kind === "group" ? hasStandIn(piece.children) : piece.standsFor !== undefined));
}

export function asStandIn(sql: Sql): Sql {
  return sql.map((piece) =>
    piece.kind === "group" ? { ...piece, children: asStandIn(piece.children) } : { ...piece, standsFor: piece.text },
  );
}
