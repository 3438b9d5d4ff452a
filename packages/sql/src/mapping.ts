import type { Edit, MappedSql, Span } from "./types.ts";

export function mapped(text: string): MappedSql {
  return { text, sourceOffset: (offset) => offset };
}

/**
 * Edits may come in any order but must not overlap; insertions at one place keep their order.
 * New text maps to the start of what it replaced.
 */
export function applyEdits(sql: MappedSql, edits: readonly Edit[]): MappedSql {
  if (edits.length === 0) return sql;
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const newStarts: number[] = [];
  let text = "";
  let copied = 0;
  for (const edit of sorted) {
    if (edit.start < copied) throw new RangeError(`Edits overlap at offset ${edit.start}.`);
    text += sql.text.slice(copied, edit.start);
    newStarts.push(text.length);
    text += edit.text;
    copied = edit.end;
  }
  return {
    text: text + sql.text.slice(copied),
    sourceOffset(offset) {
      const index = newStarts.findLastIndex((start) => start <= offset);
      const edit = sorted[index];
      if (!edit) return sql.sourceOffset(offset);
      const pastEdit = offset - (newStarts[index] ?? 0) - edit.text.length;
      return sql.sourceOffset(pastEdit < 0 ? edit.start : edit.end + pastEdit);
    },
  };
}

export function sliceMapped(sql: MappedSql, span: Span): MappedSql {
  return {
    text: sql.text.slice(span.start, span.end),
    sourceOffset: (offset) => sql.sourceOffset(span.start + offset),
  };
}

export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replaceSpan(span: Span, text: string): Edit {
  return { start: span.start, end: span.end, text };
}

/** The part of `text` in `span`, after `edits`, which lie inside it and count from the start of `text`. */
export function editedSlice(text: string, { start, end }: Span, edits: readonly Edit[]): string {
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  return applyEdits(mapped(text.slice(start, end)), shifted).text;
}
