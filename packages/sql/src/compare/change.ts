import { identifierText } from "../tokens/escapes.ts";
import { isIdentifier, type Node } from "../tokens/nodes.ts";

export interface AddsColumns {
  readonly type: "addsColumns";
  readonly columns: string[];
}

export interface Changed {
  readonly type: "changed";
  /** A phrase whose subject is the model, such as "changes the WHERE clause". */
  readonly reason: string;
}

/** Ends an analysis, from any depth, once rows cannot be shown to stay the same. */
export class RowsMayChange extends Error {}

export function orChanged<Result>(analyse: () => Result): Result | Changed {
  try {
    return analyse();
  } catch (error) {
    if (error instanceof RowsMayChange) return { type: "changed", reason: error.message };
    throw error;
  }
}

/** Names are matched without regard to case in every dialect, since a false match costs only a rebuild. */
export function lowerName(node: Node | undefined): string | undefined {
  return isIdentifier(node) ? identifierText(node).toLowerCase() : undefined;
}
