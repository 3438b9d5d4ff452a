import type { ColumnChange } from "./types.ts";

/** A phrase such as "drops column `discount` (INTEGER)". */
export function describeChange(change: ColumnChange): string {
  const subject = `${change.path.length > 1 ? "field" : "column"} \`${change.path.join(".")}\``;
  switch (change.kind) {
    case "add":
      return change.destructive
        ? `adds ${subject} again, empty, as ${change.type}`
        : `adds ${subject} (${change.type})`;
    case "drop":
      return `drops ${subject} (${change.type})`;
    case "changeType":
      return `changes ${subject} from ${change.from} to ${change.type}`;
  }
}
