import type { Expansion, Frame } from "../expansion.ts";
import { isGroup, leaf, type Piece, type Sql, symbolOf, wordOf } from "../pieces.ts";
import { type CallReference, isClauseOperator, readReference } from "../references.ts";

const CLAUSES = "WHERE HAVING QUALIFY WINDOW LIMIT OFFSET FETCH UNION INTERSECT EXCEPT RETURNING".split(" ");
const JOIN_KINDS = "NATURAL LEFT RIGHT FULL INNER OUTER CROSS ASOF SEMI ANTI POSITIONAL".split(" ");
const AFTER_WITH = ["SELECT", "FROM", "INSERT", "UPDATE", "DELETE", "MERGE"];

/** Writes the clause's keyword, or skips the whole clause. Returns the index to go on from. */
export async function expandClause(
  expansion: Expansion,
  { name, group, site, end }: CallReference,
  sql: Sql,
  output: Piece[],
  frame: Frame,
): Promise<number> {
  const clause = name.toUpperCase();
  if (expansion.decide(await expansion.expand(group.children, frame), site)) {
    output.push(...clause.split("_").map((word, index) => leaf("word", word, site, index === 0 ? site.before : " ")));
    return end;
  }
  while (clause === "JOIN" && JOIN_KINDS.includes(wordOf(output.at(-1)))) output.pop();
  let index = end;
  while (index < sql.length && !endsClause(clause, sql, index)) index = readReference(sql, index)?.end ?? index + 1;
  return index;
}

function endsClause(clause: string, sql: Sql, index: number): boolean {
  const piece = sql[index];
  if (symbolOf(piece) === ";") return true;
  const word = symbolOf(sql[index - 1]) === "." ? "" : wordOf(piece);
  if (clause === "WITH") return AFTER_WITH.includes(word);
  const reference = readReference(sql, index);
  if (reference) return isClauseOperator(reference);
  if (CLAUSES.includes(word) || ((word === "GROUP" || word === "ORDER") && wordOf(sql[index + 1]) === "BY"))
    return true;
  if (clause !== "JOIN") return false;
  return word === "JOIN" || symbolOf(piece) === "," || (JOIN_KINDS.includes(word) && !isGroup(sql[index + 1], "("));
}
