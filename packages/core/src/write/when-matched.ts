import {
  groupTokens,
  identifierValue,
  isIdentifier,
  isSymbol,
  isWord,
  type Node,
  splitNodes,
  tokenize,
} from "@sqlweft/sql";
import type { Column } from "../engine/contract.ts";
import { WeftError } from "../errors.ts";
import { requireColumn } from "./columns.ts";
import type { WriteTarget } from "./types.ts";

export interface MatchedClause {
  readonly condition: string;
  /** A map gives the SQL to assign, by the table's column name. */
  readonly action: "delete" | "nothing" | "updateAll" | ReadonlyMap<string, string>;
}

/** Reads the `WHEN MATCHED` clauses of a MERGE, which are in the engine's dialect. */
export function parseWhenMatched(target: WriteTarget, sql: string, columns: readonly Column[]): MatchedClause[] {
  const { model } = target;
  const { dialect } = target.engine;
  const textOf = (nodes: readonly Node[]) => sql.slice(nodes[0]?.start ?? 0, nodes.at(-1)?.end ?? 0);
  const unreadable = (nodes: readonly Node[]) =>
    new WeftError(`Cannot read when_matched of model ${model.name} at \`${textOf(nodes)}\`.`, {
      location: model.location,
      hint: "Write WHEN MATCHED [AND condition] THEN, followed by UPDATE SET target.column = value, UPDATE SET *, DELETE or DO NOTHING.",
    });

  const readAssignment = (nodes: readonly Node[]): [string, string] => {
    const [name, equals, ...value] = isSymbol(nodes[1], ".") ? nodes.slice(2) : nodes;
    const setsSource = isSymbol(nodes[1], ".") && isWord(nodes[0], "SOURCE");
    if (setsSource || !isIdentifier(name) || !isSymbol(equals, "=") || value.length === 0) throw unreadable(nodes);
    return [requireColumn(target, columns, identifierValue(name, dialect), "when_matched").name, textOf(value)];
  };

  const readAction = (nodes: readonly Node[]): MatchedClause["action"] | undefined => {
    const phrase = nodes.map((node) => textOf([node]).toUpperCase()).join(" ");
    if (phrase === "DELETE") return "delete";
    if (phrase === "DO NOTHING") return "nothing";
    if (phrase === "UPDATE SET *" || phrase === "UPDATE") return "updateAll";
    return phrase.startsWith("UPDATE SET ") ? new Map(splitNodes(nodes.slice(2), ",").map(readAssignment)) : undefined;
  };

  return splitClauses(groupTokens(tokenize(sql, dialect))).map((nodes) => {
    const then = indexOfThen(nodes);
    const hasCondition = isWord(nodes[2], "AND") && then > 3;
    const action = opensClause(nodes, 0) && (then === 2 || hasCondition) && readAction(nodes.slice(then + 1));
    if (!action) throw unreadable(nodes);
    return { condition: hasCondition ? textOf(nodes.slice(3, then)) : "TRUE", action };
  });
}

function opensClause(nodes: readonly Node[], index: number): boolean {
  return isWord(nodes[index], "WHEN") && isWord(nodes[index + 1], "MATCHED");
}

/** The indexes of a word outside every CASE. */
function outsideCase(nodes: readonly Node[], word: string): number[] {
  let depth = 0;
  return nodes.flatMap((node, index) => {
    if (isSymbol(nodes[index - 1], ".")) return [];
    if (isWord(node, "CASE")) depth++;
    if (isWord(node, "END")) depth--;
    return depth === 0 && isWord(node, word) ? [index] : [];
  });
}

function indexOfThen(nodes: readonly Node[]): number {
  return outsideCase(nodes, "THEN")[0] ?? -1;
}

function splitClauses(nodes: readonly Node[]): Node[][] {
  const starts = [...new Set([0, ...outsideCase(nodes, "WHEN")])];
  return starts.map((start, index) => {
    const clause = nodes.slice(start, starts[index + 1]);
    return isSymbol(clause.at(-1), ",") ? clause.slice(0, -1) : clause;
  });
}
