import type { Column } from "../engine/contract.ts";
import type { ColumnChange } from "./types.ts";

const SPARE = { path: ["weft_spare"], type: "BOOLEAN", destructive: false };

/** Most engines refuse to drop a table's only column, so a spare one stands in while that is replaced. */
export function withSpareColumn(current: readonly Column[], changes: readonly ColumnChange[]): readonly ColumnChange[] {
  let count = current.length;
  for (const { kind, path } of changes) {
    if (path.length === 1 && kind !== "changeType") count += kind === "add" ? 1 : -1;
    if (count === 0) return [{ kind: "add", ...SPARE }, ...changes, { kind: "drop", ...SPARE }];
  }
  return changes;
}
