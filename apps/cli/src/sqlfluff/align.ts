import type { MappedSql, Span } from "@sqlweft/sql";

/** Text that the expansion took from the template unchanged. */
export interface Run {
  /** Its index in the template, and in the expansion. */
  readonly from: number;
  readonly at: number;
  readonly length: number;
}

/** In the order of the expansion. Its map is sure only of tokens, so each run grows from one in both directions. */
export function findRuns(template: string, spans: readonly Span[], { text, sourceOffset }: MappedSql): Run[] {
  const isSql = new Uint8Array(template.length).fill(1);
  for (const { start, end } of spans) isSql.fill(0, start, end);
  const matches = (from: number, at: number) => isSql[from] === 1 && template[from] === text[at];
  const runs: Run[] = [];
  let taken = 0;

  function grow(from: number, at: number): void {
    let [before, after] = [0, 0];
    while (at - before > taken && matches(from - before - 1, at - before - 1)) before++;
    while (matches(from + after, at + after)) after++;
    if (before + after === 0) return;
    runs.push({ from: from - before, at: at - before, length: before + after });
    taken = at + after;
  }

  for (let at = 0; at < text.length; at = Math.max(at + 1, taken)) {
    const from = sourceOffset(at);
    if (!matches(from, at)) continue;
    // A space that a macro wrote maps to the end of the token before the macro, which the last run holds.
    const last = runs.at(-1);
    const isAhead = !last || from >= last.from + last.length;
    if (isAhead || /\S/.test(text.charAt(at)) || sourceOffset(at + 1) === from + 1) grow(from, at);
  }
  // Closing brackets after a last macro have no token to grow from.
  if (taken < text.length) grow(template.length, text.length);
  return runs;
}
