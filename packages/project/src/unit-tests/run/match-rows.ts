import { areEqual, type Comparable } from "../values/equality.ts";

type Cells = readonly Comparable[];

/** Indexes into the expected and the actual rows. */
export interface Mismatch {
  readonly expected?: number | undefined;
  readonly actual?: number | undefined;
}

/** The search for partners is quadratic, so rows past this many are paired by position. */
const MAX_SEARCHED = 200;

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

  const extra = [...unexpected];
  const pairs = missing.flatMap((e, i) => {
    const candidates = i < MAX_SEARCHED ? extra.slice(0, MAX_SEARCHED) : extra.slice(i, i + 1);
    return candidates.map((a) => ({ e, a, distance: distance(e, a) }));
  });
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
