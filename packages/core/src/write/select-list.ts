import {
  type Dialect,
  groupTokens,
  identifierValue,
  isIdentifier,
  isSymbol,
  isWord,
  type Node,
  splitNodes,
  tokenize,
} from "@sqlweft/sql";

const LIST_ENDS = ["FROM", "WHERE", "GROUP", "HAVING", "ORDER", "LIMIT", "UNION", "INTERSECT", "EXCEPT"];

/** The items of the SELECT at `index`. */
function itemsAt(nodes: readonly Node[], index: number): Node[][] {
  const rest = nodes.slice(isWord(nodes[index + 1], "DISTINCT", "ALL") ? index + 2 : index + 1);
  const end = rest.findIndex(
    (node, at) =>
      isWord(node, ...LIST_ENDS) && !isWord(rest[at - 1], "DISTINCT", "AS", "WITHIN") && !isSymbol(rest[at - 1], "."),
  );
  return splitNodes(end < 0 ? rest : rest.slice(0, end), ",");
}

/** Whether the text alone shows that no two output columns share a name, which saves asking the engine. */
export function hasDistinctNames(query: string, dialect: Dialect): boolean {
  const nodes = groupTokens(tokenize(query, dialect));
  const index = nodes.findIndex((node) => isWord(node, "SELECT"));
  if (index < 0 || (index > 0 && nodes[index - 1]?.kind !== "group")) return false;
  const names = itemsAt(nodes, index).map((item) => {
    const [before, last] = [item.at(-2), item.at(-1)];
    const isNamed = !before || isWord(before, "AS") || (item.length === 3 && isSymbol(before, "."));
    return isNamed && isIdentifier(last) ? identifierValue(last, dialect).toLowerCase() : undefined;
  });
  return !names.includes(undefined) && new Set(names).size === names.length && !/\bcolumns\s*\(/i.test(query);
}

/** Lower-case names that any select list in the query gives to a bare NULL or string, whose type the engine guesses. */
export function untypedLiterals(query: string, dialect: Dialect): Map<string, "null" | "string"> {
  const found = new Map<string, "null" | "string">();
  const visit = (nodes: readonly Node[]) => {
    for (const [index, node] of nodes.entries()) {
      if (node.kind === "group") visit(node.children);
      if (!isWord(node, "SELECT")) continue;
      for (const item of itemsAt(nodes, index)) {
        let [value, alias] = [item[0], item.at(-1)];
        if (item.length !== (isWord(item[1], "AS") ? 3 : 2) || !isIdentifier(alias)) continue;
        while (value?.kind === "group" && value.open === "(" && value.children.length === 1) value = value.children[0];
        const literal = value?.kind === "string" ? "string" : isWord(value, "NULL") ? "null" : undefined;
        if (literal) found.set(identifierValue(alias, dialect).toLowerCase(), literal);
      }
    }
  };
  visit(groupTokens(tokenize(query, dialect)));
  return found;
}
