import type { Instant, Rendered } from "@sqlweft/core";
import {
  applyEdits,
  type Dialect,
  type Edit,
  groupTokens,
  isSymbol,
  isWord,
  mapped,
  type Node,
  tokenize,
} from "@sqlweft/sql";

type ClockType = "DATE" | "TIME" | "TIMETZ" | "TIMESTAMP" | "TIMESTAMPTZ";

/** These need no brackets. */
const KEYWORDS = new Map<string, ClockType>([
  ["CURRENT_DATE", "DATE"],
  ["CURRENT_TIME", "TIMETZ"],
  ["CURRENT_TIMESTAMP", "TIMESTAMPTZ"],
  ["LOCALTIME", "TIME"],
  ["LOCALTIMESTAMP", "TIMESTAMP"],
]);
const FUNCTIONS = new Map<string, ClockType>([
  ["TODAY", "DATE"],
  ["GET_CURRENT_TIME", "TIMETZ"],
  ["CURRENT_LOCALTIME", "TIME"],
  ["CURRENT_LOCALTIMESTAMP", "TIMESTAMP"],
  ["NOW", "TIMESTAMPTZ"],
  ["GET_CURRENT_TIMESTAMP", "TIMESTAMPTZ"],
  ["TRANSACTION_TIMESTAMP", "TIMESTAMPTZ"],
  ["STATEMENT_TIMESTAMP", "TIMESTAMPTZ"],
  ["CLOCK_TIMESTAMP", "TIMESTAMPTZ"],
]);
const AFTER_SELECT_LIST = ["FROM", "WHERE", "GROUP", "ORDER", "LIMIT", "UNION", "EXCEPT", "INTERSECT"];

/** Puts `time` in place of everything that reads the engine's clock. */
export function freezeClock(sql: Rendered, time: Instant | undefined, dialect: Dialect): Rendered {
  if (time === undefined) return sql;
  const nodes = groupTokens(tokenize(sql.text, dialect).filter(({ kind }) => kind !== "comment"));
  const frozen = applyEdits(mapped(sql.text), clockEdits(nodes, time));
  return { text: frozen.text, locate: (offset = 0) => sql.locate(frozen.sourceOffset(offset)) };
}

function clockEdits(nodes: readonly Node[], time: Instant): Edit[] {
  const edits: Edit[] = [];
  let isInSelectList = false;
  for (const [i, node] of nodes.entries()) {
    if (node.kind === "group") edits.push(...clockEdits(node.children, time));
    if (node.kind !== "word") continue;
    if (isWord(node, "SELECT", ...AFTER_SELECT_LIST)) isInSelectList = isWord(node, "SELECT");
    const [before, after] = [nodes[i - 1], nodes[i + 1]];
    const brackets = after?.kind === "group" && after.open === "(" ? after : undefined;
    const word = node.text.toUpperCase();
    if (word === "AGE" && brackets && !brackets.children.some((child) => isSymbol(child, ","))) {
      // With one argument, it counts from today's midnight.
      edits.push({ start: brackets.start + 1, end: brackets.start + 1, text: `${literal("DATE", time)}::TIMESTAMP, ` });
    }
    const type = KEYWORDS.get(word) ?? (brackets?.children.length === 0 ? FUNCTIONS.get(word) : undefined);
    if (!type || isSymbol(before, ".") || isWord(before, "AS")) continue;
    const next = brackets ? nodes[i + 2] : after;
    const beginsItem = isInSelectList && (isSymbol(before, ",") || isWord(before, "SELECT", "DISTINCT"));
    const endsItem = !next || isSymbol(next, ",") || isWord(next, ...AFTER_SELECT_LIST);
    // A column without an alias is named after the function.
    const alias = beginsItem && endsItem ? ` AS "${word.toLowerCase()}"` : "";
    edits.push({ start: node.start, end: (brackets ?? node).end, text: literal(type, time) + alias });
  }
  return edits;
}

function literal(type: ClockType, time: Instant): string {
  const [date, clock] = new Date(time).toISOString().slice(0, -1).split("T");
  const text = type === "DATE" ? date : type.startsWith("TIMESTAMP") ? `${date} ${clock}` : clock;
  return `CAST('${text}${type.endsWith("TZ") ? "+00" : ""}' AS ${type})`;
}
