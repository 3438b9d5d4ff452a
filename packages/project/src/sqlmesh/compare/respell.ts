// `sqlmesh format` respells a file without a new version, and older versions of SQLMesh respelled what they stored.
import {
  type Dialect,
  groupTokens,
  isIdentifier,
  isSymbol,
  isWord,
  type Node,
  RESERVED,
  SqlSyntaxError,
  tokenize,
  translateType,
} from "@sqlweft/sql";

/** The text of some nodes in their one spelling, and how many they are. */
type Rewrite = readonly [text: string, count: number] | undefined;

/** One spelling for forms that mean the same. It serves comparing alone, and never reaches an engine. */
export function respell(sql: string, dialect: Dialect): string {
  const written = (nodes: readonly Node[]) => sql.slice(nodes[0]?.start ?? 0, nodes.at(-1)?.end ?? 0);
  function type(nodes: readonly Node[]): string {
    try {
      return translateType(written(nodes), dialect, dialect);
    } catch (error) {
      if (error instanceof SqlSyntaxError) return written(nodes);
      throw error;
    }
  }

  function cast([word, group, next]: readonly Node[]): Rewrite {
    const inside = isWord(word, "CAST") ? inBrackets(group) : undefined;
    const as = inside?.findIndex((node) => isWord(node, "AS")) ?? -1;
    if (!inside || as < 1 || isSymbol(next, ".") || (next?.kind === "group" && next.open === "[")) return undefined;
    const value = inside.slice(0, as);
    const operand = operandLength(value) === value.length ? print(value) : `(${print(value)})`;
    return [`${operand}::${type(inside.slice(as + 1))}`, 2];
  }

  /** `NOT a IS NULL` and `NOT a IN (…)`. */
  function negation(nodes: readonly Node[], previous: Node | undefined): Rewrite {
    const startsCondition = !previous || isSymbol(previous, ",") || isWord(previous, ...BEFORE_CONDITION);
    const length = isWord(nodes[0], "NOT") && startsCondition ? operandLength(nodes.slice(1)) : 0;
    const [operator, right, next] = nodes.slice(1 + length);
    if (length === 0 || !(!next || isSymbol(next, ",") || isWord(next, ...AFTER_CONDITION))) return undefined;
    const operand = print(nodes.slice(1, 1 + length));
    if (isWord(operator, "IS") && isWord(right, "NULL")) return [`${operand} IS NOT NULL`, length + 3];
    return right && isWord(operator, "IN") && inBrackets(right)
      ? [`${operand} NOT IN ${print([right])}`, length + 3]
      : undefined;
  }

  function synonym([node, next, third]: readonly Node[], previous: Node | undefined): Rewrite {
    if (!node || node.kind === "group") return undefined;
    if (node.text === "!=") return ["<>", 1];
    if (isWord(node, "IFNULL") && inBrackets(next) && !isSymbol(previous, ".")) return ["COALESCE", 1];
    if (isWord(previous, "INTERVAL") && /^'\d+'$/.test(node.text) && next?.kind === "word")
      return [node.text.slice(1, -1), 1];
    if (isSymbol(previous, "::") && node.kind === "word" && !isWord(next, "PRECISION", "VARYING", "WITH", "WITHOUT")) {
      const parts = next && inBrackets(next) ? [node, next] : [node];
      return [type(parts), parts.length];
    }
    const isLiteral = isWord(node, "DATE", "TIMESTAMP") && next?.kind === "string" && third?.kind !== "string";
    return isLiteral ? [`${next.text}::${type([node])}`, 2] : undefined;
  }

  function print(nodes: readonly Node[]): string {
    let text = "";
    for (let index = 0; index < nodes.length; ) {
      const [previous, node] = [nodes[index - 1], nodes[index]];
      if (!node) break;
      const ahead = nodes.slice(index, index + LOOK_AHEAD);
      const plain = () =>
        node.kind === "group" ? `${node.open}${print(node.children)}${sql[node.end - 1]}` : node.text;
      const rewrite = isSymbol(previous, "@")
        ? undefined
        : (cast(ahead) ?? negation(ahead, previous) ?? synonym(ahead, previous));
      const [spelling, count] = rewrite ?? [plain(), 1];
      // A gap is kept, since it may part two operators or hold the line break that joins two strings.
      text += (previous ? sql.slice(previous.end, node.start) : "") + spelling;
      index += count;
    }
    return text;
  }

  return print(groupTokens(tokenize(sql, dialect)));
}

/** More than `NOT`, the longest operand and three nodes after it. */
const LOOK_AHEAD = 16;
const LONGEST_OPERAND = 10;
const BEFORE_CONDITION = ["SELECT", "WHERE", "ON", "HAVING", "QUALIFY", "AND", "OR", "WHEN"];
const AFTER_CONDITION = ["AND", "OR", "THEN", "AS", "FROM", "GROUP", "ORDER", "LIMIT", "UNION", "WHERE", "QUALIFY"];

function inBrackets(node: Node | undefined): readonly Node[] | undefined {
  return node?.kind === "group" && node.open === "(" ? node.children : undefined;
}

/** Of the literal, name, call or bracket that the nodes begin with. Zero for anything else. */
function operandLength(nodes: readonly Node[]): number {
  const [first] = nodes;
  if (first?.kind === "string" || first?.kind === "number" || inBrackets(first)) return 1;
  if (!isIdentifier(first) || (RESERVED.has(first.text.toUpperCase()) && !inBrackets(nodes[1]))) {
    return Number(isWord(first, "NULL", "TRUE", "FALSE"));
  }
  if (isWord(first, "NOT")) return 0;
  let length = 1;
  while (length < LONGEST_OPERAND - 2 && isSymbol(nodes[length], ".") && isIdentifier(nodes[length + 1])) length += 2;
  return inBrackets(nodes[length]) ? length + 1 : length;
}
