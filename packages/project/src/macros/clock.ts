import { isGroup, type Sql, symbolOf, wordOf } from "./pieces.ts";
import { predefinedVariable } from "./predefined.ts";
import type { Setting } from "./setting.ts";

const CLOCKS = new Map([
  ["CURRENT_DATE", "execution_date"],
  ["CURRENT_TIMESTAMP", "execution_dt"],
]);

/** In a condition the clock is the execution time, so that every batch of a run decides alike. */
export function readClock(sql: Sql, setting: Setting): Sql {
  return sql.flatMap((piece, index) => {
    if (isGroup(piece, "(") && piece.children.length === 0 && CLOCKS.has(wordOf(sql[index - 1]))) return [];
    if (piece.kind === "group") return [{ ...piece, children: readClock(piece.children, setting) }];
    const variable = symbolOf(sql[index - 1]) === "." ? undefined : CLOCKS.get(wordOf(piece));
    return (variable && predefinedVariable(variable, piece, setting)) || [piece];
  });
}
