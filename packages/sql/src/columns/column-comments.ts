import { leadingTerm, outline } from "../outline/outline.ts";
import { spanOf } from "../tokens/nodes.ts";
import { tokenize } from "../tokens/tokenize.ts";
import type { Dialect, Token } from "../types.ts";
import { itemName } from "./output-columns.ts";

/** Each column's last comment: one on the line where it ends, or else one on the lines above it. */
export function columnComments(text: string, dialect: Dialect): Record<string, string> {
  const query = outline(text, dialect).at(-1);
  const term = query && leadingTerm(query);
  const select = term?.clauses.find(({ name }) => name === "SELECT");
  if (!term || !select) return {};
  const spans = term.items.map((item) => spanOf(item.nodes));
  const described = new Map<string, string>();
  let previous: Token | undefined;
  for (const token of tokenize(text, dialect, { comments: true })) {
    if (token.kind !== "comment") {
      previous = token;
      continue;
    }
    if (!previous || previous.start < select.span.start || previous.end > select.span.end) continue;
    const before = spans.findLastIndex((span) => span.end <= token.start);
    const endsLine = before >= 0 && !/[\n\r]/.test(text.slice(spans[before]?.end, token.start));
    const isInside = (spans[before + 1]?.start ?? Number.POSITIVE_INFINITY) < token.start;
    const followsSelect = before < 0 && !/[\n\r]/.test(text.slice(previous.end, token.start));
    if (isInside || followsSelect) continue;
    const item = term.items[endsLine ? before : before + 1];
    const name = item && itemName(item, dialect);
    const comment = commentText(token);
    if (name !== undefined && comment) described.set(name, comment);
  }
  return Object.fromEntries(described);
}

function commentText({ text }: Token): string {
  return (text.startsWith("/*") || text.startsWith("{#") ? text.slice(2, -2) : text.replace(/^(--|\/\/|#)/, "")).trim();
}
