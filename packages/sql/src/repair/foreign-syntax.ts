import { insertAt, replaceSpan } from "../mapping.ts";
import { isQuery } from "../outline/is-query.ts";
import { allTerms } from "../outline/outline.ts";
import type { Query, Term } from "../outline/types.ts";
import { forEachLevel, isSymbol, isWord, keywordAt, type Node } from "../tokens/nodes.ts";
import type { Edit } from "../types.ts";

/** `LIMIT 10, 5` skips ten rows, and a JOIN with no condition is a cross join. */
export function respellClauses(statement: Query): Edit[] {
  if (!isQuery(statement.nodes)) return [];
  return allTerms([statement]).flatMap((term) => [...splitLimit(term), ...crossBareJoins(term)]);
}

function splitLimit({ clauses }: Term): Edit[] {
  const limit = clauses.find(({ name }) => name === "LIMIT");
  const [skipped, comma, count, ...more] = limit?.nodes ?? [];
  if (skipped?.kind !== "number" || !isSymbol(comma, ",") || count?.kind !== "number" || more.length > 0) return [];
  return [replaceSpan({ start: skipped.start, end: count.end }, `${count.text} OFFSET ${skipped.text}`)];
}

const JOIN_KINDS = "LEFT RIGHT FULL OUTER INNER CROSS NATURAL SEMI ANTI ASOF POSITIONAL".split(" ");

/** In `a JOIN b JOIN c ON x ON y` the conditions come late, so each is paired with the last join that is open. */
function crossBareJoins({ clauses }: Term): Edit[] {
  const nodes = clauses.find(({ name }) => name === "FROM")?.nodes ?? [];
  const open: { join: Node; isPlain: boolean }[] = [];
  nodes.forEach((node, index) => {
    const word = keywordAt(nodes, index);
    const before = nodes.slice(Math.max(0, index - 3), index);
    const takesNoCondition =
      isWord(before.at(-1), "CROSS", "POSITIONAL") ||
      before.some((each, at) => isWord(each, "NATURAL") && before.slice(at).every((one) => isWord(one, ...JOIN_KINDS)));
    if (word === "JOIN" && !takesNoCondition) open.push({ join: node, isPlain: !isWord(before.at(-1), ...JOIN_KINDS) });
    else if (word === "ON" || word === "USING") open.pop();
  });
  return open.flatMap(({ join, isPlain }) => (isPlain ? insertAt(join.start, " CROSS ") : []));
}

/** `a == b` and `[1, 2]`, for Postgres. */
export function respellOperands(statement: Query): Edit[] {
  if (!isQuery(statement.nodes)) return [];
  const edits: Edit[] = [];
  const inArray = new Set<readonly Node[]>();
  forEachLevel(statement.nodes, (level) => {
    level.forEach((node, index) => {
      if (isSymbol(node, "==")) edits.push(replaceSpan(node, "="));
      if (node.kind !== "group" || node.open !== "[") return;
      inArray.add(node.children);
      const previous = level[index - 1];
      const startsOperand =
        !previous || previous.kind === "symbol" || /^(SELECT|WHEN|THEN|ELSE)$/.test(keywordAt(level, index - 1));
      if (startsOperand && !inArray.has(level)) edits.push(insertAt(node.start, " ARRAY"));
    });
  });
  return edits;
}
