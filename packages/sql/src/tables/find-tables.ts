import { allTerms, outline } from "../outline/outline.ts";
import { spanOf } from "../tokens/nodes.ts";
import type { Dialect, ObjectName, Span } from "../types.ts";

export interface TableReference {
  readonly name: ObjectName;
  readonly span: Span;
}

/** Every table that the statements read or write, in the order of the text. CTEs, functions and files are left out. */
export function findTables(text: string, dialect: Dialect): TableReference[] {
  return allTerms(outline(text, dialect))
    .flatMap((term) => term.from)
    .flatMap(({ source, sourceNodes }) =>
      source.type === "table" ? { name: source.name, span: spanOf(sourceNodes) } : [],
    )
    .sort((a, b) => a.span.start - b.span.start);
}
