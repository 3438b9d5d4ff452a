import { insertAt, replaceSpan } from "../mapping.ts";
import { isQuery } from "../outline/is-query.ts";
import { INTERVAL_UNITS } from "../outline/select-list.ts";
import type { Query } from "../outline/types.ts";
import { RESERVED } from "../tokens/keywords.ts";
import {
  forEachLevel,
  isIdentifier,
  isParenthesized,
  isSymbol,
  isWord,
  keywordAt,
  spanOf,
  wordOf,
} from "../tokens/nodes.ts";
import type { Dialect, Edit } from "../types.ts";

/** IFNULL and NVL become COALESCE, and IF, IFF and COUNT_IF become CASE. */
export function respellConditionals(statement: Query): Edit[] {
  if (!isQuery(statement.nodes)) return [];
  const edits: Edit[] = [];
  forEachLevel(statement.nodes, (level) => {
    level.forEach((node, index) => {
      const call = level[index + 1];
      if (!isParenthesized(call) || keywordAt(level, index - 1) === "AS") return;
      const name = keywordAt(level, index);
      if (name === "IFNULL" || name === "NVL") edits.push(replaceSpan(node, "COALESCE"));
      if (name === "COUNT_IF" && call.children.length > 0) {
        edits.push(
          replaceSpan({ start: node.start, end: call.start + 1 }, "SUM(CASE WHEN "),
          replaceSpan({ start: call.end - 1, end: call.end }, " THEN 1 ELSE 0 END)"),
        );
      }
      if (name !== "IF" && name !== "IFF") return;
      const [then, otherwise, ...more] = call.children.filter((child) => isSymbol(child, ","));
      if (!then || !otherwise || more.length > 0) return;
      edits.push(
        replaceSpan({ start: node.start, end: call.start + 1 }, "(CASE WHEN "),
        replaceSpan(then, " THEN "),
        replaceSpan(otherwise, " ELSE "),
        replaceSpan({ start: call.end - 1, end: call.end }, " END)"),
      );
    });
  });
  return edits;
}

/** `INTERVAL days DAY` needs its column in brackets. */
export function bracketIntervalColumns(statement: Query): Edit[] {
  const edits: Edit[] = [];
  forEachLevel(statement.nodes, (level) => {
    level.forEach((node, index) => {
      if (!isIdentifier(node) || keywordAt(level, index - 1) !== "INTERVAL" || RESERVED.has(wordOf(node))) return;
      const last = isSymbol(level[index + 1], ".") ? index + 2 : index;
      if (!INTERVAL_UNITS.test(wordOf(level[last + 1])) || isWord(node, "BETWEEN", "BY", "LIKE")) return;
      const { start, end } = spanOf(level.slice(index, last + 1));
      edits.push(insertAt(start, "("), insertAt(end, ")"));
    });
  });
  return edits;
}

/** `INTERVAL (n) DAY`, for Postgres. */
export function multiplyIntervals(statement: Query): Edit[] {
  const edits: Edit[] = [];
  forEachLevel(statement.nodes, (level) => {
    level.forEach((node, index) => {
      const unit = level[index + 2];
      const isType = isSymbol(level[index - 1], "::");
      if (keywordAt(level, index) !== "INTERVAL" || isType || !isParenthesized(level[index + 1]) || !unit) return;
      if (!INTERVAL_UNITS.test(wordOf(unit))) return;
      const one = wordOf(unit).startsWith("QUARTER") ? "3 MONTH" : `1 ${wordOf(unit)}`;
      edits.push(replaceSpan(node, "("), replaceSpan(unit, `* INTERVAL '${one}')`));
    });
  });
  return edits;
}

/** `INTERVAL 1 DAY` needs its number in quotes. */
export function quoteIntervals(statement: Query, dialect: Dialect): Edit[] {
  const edits: Edit[] = [];
  forEachLevel(statement.nodes, (level) => {
    level.forEach((node, index) => {
      if (node.kind !== "number" || keywordAt(level, index - 1) !== "INTERVAL") return;
      const unit = wordOf(level[index + 1]);
      if (!INTERVAL_UNITS.test(unit)) return;
      const [count, name] = unit.startsWith("QUARTER") ? [Number(node.text) * 3, "MONTH"] : [node.text, unit];
      const literal = dialect === "postgres" ? `'${count} ${name}'` : `'${count}' ${name.replace(/S$/, "")}`;
      edits.push(replaceSpan(spanOf(level.slice(index, index + 2)), literal));
    });
  });
  return edits;
}
