import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  addUnits,
  ceilTo,
  countBatches,
  countUnits,
  floorTo,
  INTERVAL_UNITS,
  intersectIntervals,
  mergeIntervals,
  splitIntoBatches,
  subtractIntervals,
} from "../../src/time/index.ts";

const SEEDED = { seed: 20240131, numRuns: 300 };
const point = fc.integer({ min: -20, max: 20 });
const lists = fc.array(fc.record({ start: point, end: point }), { maxLength: 8 });
const units = fc.constantFrom(...INTERVAL_UNITS);
const instants = fc.integer({ min: Date.UTC(1900, 0), max: Date.UTC(2200, 0) });

/** The reference: ranges rebuilt from the points that pass a test. */
function rangesWhere(holds) {
  const ranges = [];
  for (let t = -20; t <= 20; t++) {
    if (holds(t) && !holds(t - 1)) ranges.push({ start: t, end: t });
    if (holds(t)) ranges.at(-1).end = t + 1;
  }
  return ranges;
}
const covers = (list, t) => list.some(({ start, end }) => start <= t && t < end);

describe("sets of intervals", () => {
  it("merge, intersect and subtract as sets of points do", () => {
    const agrees = (a, b) => {
      const before = structuredClone([a, b]);
      expect(mergeIntervals(a)).toEqual(rangesWhere((t) => covers(a, t)));
      expect(intersectIntervals(a, b)).toEqual(rangesWhere((t) => covers(a, t) && covers(b, t)));
      expect(subtractIntervals(a, b)).toEqual(rangesWhere((t) => covers(a, t) && !covers(b, t)));
      expect([a, b]).toEqual(before);
    };
    fc.assert(fc.property(lists, lists, agrees), SEEDED);
  });

  it("split into batches that cover them once, in order, each as full as it can be", () => {
    const sizes = fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined });
    const splits = (numbers, unit, origin, size) => {
      const at = (count) => addUnits(floorTo(origin, unit), unit, count);
      const expected = mergeIntervals(numbers).flatMap(({ start, end }) => {
        const batches = [];
        for (let first = start; first < end; first += size ?? Infinity) {
          batches.push({ start: at(first), end: at(Math.min(end, first + (size ?? Infinity))) });
        }
        return batches;
      });
      const list = numbers.map(({ start, end }) => ({ start: at(start), end: at(end) }));
      expect([...splitIntoBatches(list, unit, size)]).toEqual(expected);
      expect(countBatches(list, unit, size)).toBe(expected.length);
    };
    fc.assert(fc.property(lists, units, instants, sizes, splits), SEEDED);
  });

  it("count a partial unit as one", () => {
    const list = [{ start: Date.UTC(2024, 0, 1, 12), end: Date.UTC(2024, 0, 3, 6) }];
    expect([...splitIntoBatches(list, "day", 2)].map(({ end }) => end)).toEqual([Date.UTC(2024, 0, 3), list[0].end]);
    expect(countBatches(list, "day", 2)).toBe(2);
  });
});

describe("units", () => {
  const BOUNDARIES = {
    year: /-01-01T00:00:00.000Z$/,
    month: /-01T00:00:00.000Z$/,
    day: /T00:00:00.000Z$/,
    hour: /:00:00.000Z$/,
    half_hour: /:[03]0:00.000Z$/,
    quarter_hour: /:(00|15|30|45):00.000Z$/,
    five_minute: /[05]:00.000Z$/,
  };

  it("bracket every instant, before 1970 too", () => {
    const brackets = (t, unit, count) => {
      const floor = floorTo(t, unit);
      const next = addUnits(floor, unit, 1);
      expect(new Date(floor).toISOString()).toMatch(BOUNDARIES[unit]);
      expect(floor <= t && t < next).toBe(true);
      expect([ceilTo(floor, unit), ceilTo(floor + 1, unit), floorTo(next - 1, unit)]).toEqual([floor, next, floor]);
      expect(countUnits({ start: floor, end: addUnits(floor, unit, count) }, unit)).toBe(count);
    };
    fc.assert(fc.property(instants, units, fc.nat(500), brackets), SEEDED);
  });

  it("keep to the last day of a shorter month", () => {
    expect(addUnits(Date.UTC(2024, 0, 31, 5), "month", 1)).toBe(Date.UTC(2024, 1, 29, 5));
    expect(addUnits(Date.UTC(2024, 1, 29), "year", -1)).toBe(Date.UTC(2023, 1, 28));
  });
});
