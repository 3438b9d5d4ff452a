import { areEqual, type Comparable } from "../values/equality.ts";

type Cells = readonly Comparable[];

/** Indexes into the expected and the actual rows. */
export interface Mismatch {
  readonly expected?: number | undefined;
  readonly actual?: number | undefined;
}

/** Pairing looks at every leftover for every other, so past this many it would be slow, and unreadable anyway. */
const MAX_PAIRED = 200;

export function differingColumns(a: Cells, b: Cells): number[] {
  return a.flatMap((cell, i) => (b[i] && areEqual(cell, b[i]) ? [] : [i]));
}

/** Compares in any order, counting duplicates. A missing row is paired with the unexpected one most like it. */
export function mismatchesInAnyOrder(expected: readonly Cells[], actual: readonly Cells[]): Mismatch[] {
  const keyOf = (row: Cells) => JSON.stringify(row.map(({ key }) => key));
  const distance = (e: number, a: number) => differingColumns(expected[e] ?? [], actual[a] ?? []).length;
  const waiting = new Map<string, Set<number>>();
  for (const [a, row] of actual.entries()) waiting.set(keyOf(row), (waiting.get(keyOf(row)) ?? new Set()).add(a));
  const unexpected = new Set(actual.keys());
  const missing = [...expected.entries()].flatMap(([e, row]) => {
    const candidates = waiting.get(keyOf(row)) ?? new Set();
    for (const a of candidates) {
      if (distance(e, a) > 0) continue;
      candidates.delete(a);
      unexpected.delete(a);
      return [];
    }
    return [e];
  });

  const nearest = [...unexpected].slice(0, MAX_PAIRED);
  const pairs = missing.slice(0, MAX_PAIRED).flatMap((e) => nearest.map((a) => ({ e, a, distance: distance(e, a) })));
  const partners = new Map<number, number>();
  const isOnlyPair = pairs.length === 1;
  for (const { e, a, distance } of pairs.sort((x, y) => x.distance - y.distance)) {
    const isAlike = isOnlyPair || distance < (expected[e]?.length ?? 0);
    if (isAlike && !partners.has(e) && unexpected.delete(a)) partners.set(e, a);
  }
  return [
    ...missing.map((e) => ({ expected: e, actual: partners.get(e) })),
    ...[...unexpected].map((a) => ({ actual: a })),
  ];
}

/** For rows that are the same in some order. */
export function mismatchesInOrder(expected: readonly Cells[], actual: readonly Cells[]): Mismatch[] {
  return expected.flatMap((row, i) =>
    differingColumns(row, actual[i] ?? []).length > 0 ? [{ expected: i, actual: i }] : [],
  );
}
