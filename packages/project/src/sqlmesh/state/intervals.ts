import { type Instant, type Interval, mergeIntervals, subtractIntervals } from "@sqlweft/core";

/** A row of `_intervals`, which is a log of what was loaded into a table and taken back. */
export interface IntervalRow extends Interval {
  readonly createdAt: number;
  /** The snapshot that wrote it. Several share a table after a forward-only change. */
  readonly identifier: string | null;
  readonly isRemoved: boolean;
  /** An automatic restatement that has begun. */
  readonly isPending: boolean;
}

/** What the table holds for one snapshot. From `effectiveFrom` on, only what that snapshot loaded counts. */
export function replayIntervals(
  rows: readonly IntervalRow[],
  identifier: string,
  effectiveFrom: Instant | undefined,
): Interval[] {
  // Rows of one moment come in no order, so whatever takes an interval away goes last.
  const takesAway = ({ isRemoved, isPending }: IntervalRow) => Number(isRemoved !== isPending);
  let loaded: Interval[] = [];
  let pending: Interval[] = [];
  for (const row of rows.toSorted((a, b) => a.createdAt - b.createdAt || takesAway(a) - takesAway(b))) {
    const range = [{ start: row.start, end: row.end }];
    if (row.isPending) {
      pending = row.isRemoved ? subtractIntervals(pending, range) : mergeIntervals([...pending, ...range]);
    } else if (row.isRemoved) {
      loaded = subtractIntervals(loaded, range);
    } else {
      const isOutdated = effectiveFrom !== undefined && row.identifier !== identifier;
      const counted = isOutdated ? subtractIntervals(range, [{ start: effectiveFrom, end: Infinity }]) : range;
      loaded = mergeIntervals([...loaded, ...counted]);
      pending = subtractIntervals(pending, range);
    }
  }
  return subtractIntervals(loaded, pending);
}
