import type { Interval, IntervalUnit } from "./types.ts";
import { addUnits, countUnits, floorTo } from "./units.ts";

/** Sorted ranges that neither touch nor overlap. Empty ones are left out. */
export function mergeIntervals(list: Iterable<Interval>): Interval[] {
  const sorted = [...list].filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start);
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of sorted) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

export function intersectIntervals(a: Iterable<Interval>, b: Iterable<Interval>): Interval[] {
  const [left, right] = [mergeIntervals(a), mergeIntervals(b)];
  const common: Interval[] = [];
  for (let i = 0, j = 0; ; ) {
    const [x, y] = [left[i], right[j]];
    if (!x || !y) return common;
    const [start, end] = [Math.max(x.start, y.start), Math.min(x.end, y.end)];
    if (start < end) common.push({ start, end });
    if (x.end < y.end) i++;
    else j++;
  }
}

export function subtractIntervals(list: Iterable<Interval>, remove: Iterable<Interval>): Interval[] {
  const gaps: Interval[] = [];
  let start = -Infinity;
  for (const removed of mergeIntervals(remove)) {
    gaps.push({ start, end: removed.start });
    start = removed.end;
  }
  gaps.push({ start, end: Infinity });
  return intersectIntervals(list, gaps);
}

/** Batches of at most `batchSize` units, in order and made on demand. None spans a gap. */
export function* splitIntoBatches(
  list: Iterable<Interval>,
  unit: IntervalUnit,
  batchSize: number | undefined,
): Iterable<Interval> {
  for (const range of mergeIntervals(list)) {
    let start = range.start;
    while (batchSize && countUnits({ start, end: range.end }, unit) > batchSize) {
      const end = addUnits(floorTo(start, unit), unit, batchSize);
      yield { start, end };
      start = end;
    }
    yield { start, end: range.end };
  }
}

export function countBatches(list: Iterable<Interval>, unit: IntervalUnit, batchSize: number | undefined): number {
  return mergeIntervals(list).reduce(
    (total, range) => total + (batchSize ? Math.ceil(countUnits(range, unit) / batchSize) : 1),
    0,
  );
}
