import { type Brackets, isGroup, type Leaf, macroError, onlyLeaf, type Piece, type Sql, symbolOf } from "./pieces.ts";

export interface VariablePart {
  readonly variable: string;
  readonly site: Piece;
}

/** One use of `@`. `end` is the index after it. */
export type Reference = { readonly site: Piece; readonly end: number } & (
  | { readonly type: "variable"; readonly name: string }
  | { readonly type: "call"; readonly name: string; readonly group: Brackets }
  /** `@{x}`, `@{x}_total`, `is_@x` */
  | { readonly type: "name"; readonly parts: readonly (string | VariablePart)[] }
  /** `@'…'` */
  | { readonly type: "string"; readonly template: Leaf }
);

export function readReference(sql: Sql, start: number): Reference | undefined {
  const site = sql[start];
  const second = sql[start + 1];
  if (!site || second?.before !== "") return undefined;
  if (symbolOf(site) !== "@") {
    return site.kind === "word" && symbolOf(second) === "@" ? readName(sql, start, site) : undefined;
  }
  if (second.kind === "string" || second.kind === "quoted")
    return { type: "string", template: second, site, end: start + 2 };
  if (second.kind !== "word") return readName(sql, start, site);
  const third = sql[start + 2];
  if (third?.before === "" && symbolOf(third) === "@") return readName(sql, start, site);
  if (isGroup(third, "(") && (third.before === "" || SPACED_CALLS.test(second.text))) {
    return { type: "call", name: second.text, group: third, site, end: start + 3 };
  }
  return { type: "variable", name: second.text, site, end: start + 2 };
}

/** Elsewhere a space shows that the brackets follow a variable, as in `INSERT INTO @this_model (a, b)`. */
const SPACED_CALLS =
  /^(if|each|def|eval|filter|reduce|and|or|where|with|join|having|group_by|order_by|var|sql|union)$/i;

function readName(sql: Sql, start: number, site: Piece): Reference | undefined {
  const parts: (string | VariablePart)[] = [];
  let end = start;
  for (let piece = sql[end]; piece && (end === start || piece.before === ""); piece = sql[end]) {
    if (piece.kind === "word" || (piece.kind === "number" && /^\w+$/.test(piece.text))) {
      parts.push(piece.text);
      end++;
      continue;
    }
    const variable = symbolOf(piece) === "@" ? variableName(sql, end + 1) : undefined;
    if (variable === undefined) break;
    parts.push({ variable, site: piece });
    end += 2;
  }
  return parts.some((part) => typeof part !== "string") ? { type: "name", parts, site, end } : undefined;
}

function variableName(sql: Sql, index: number): string | undefined {
  const piece = sql[index];
  if (piece?.before !== "") return undefined;
  if (piece.kind === "word")
    return isGroup(sql[index + 1], "(") && sql[index + 1]?.before === "" ? undefined : piece.text;
  if (!isGroup(piece, "{")) return undefined;
  const name = onlyLeaf(piece.children);
  if (name?.kind === "word") return name.text;
  throw macroError(piece, "`@{…}` holds the name of one variable.", "Give a longer expression a name with @DEF first.");
}

export type CallReference = Reference & { readonly type: "call" };

const CLAUSE_OPERATORS = ["WITH", "JOIN", "WHERE", "GROUP_BY", "HAVING", "ORDER_BY", "LIMIT"];

export function isClauseOperator(reference: Reference): boolean {
  return reference.type === "call" && CLAUSE_OPERATORS.includes(reference.name.toUpperCase());
}
