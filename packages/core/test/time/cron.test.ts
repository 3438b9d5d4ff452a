import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkCron, cronFloor, cronNext, cronUnit } from "../../src/time/index.ts";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const iso = (t) => new Date(t).toISOString().slice(0, 16);
const at = (text) => Date.parse(`${text}Z`);

function firings(cron, zone, from, count) {
  let t = at(from);
  return Array.from({ length: count }, () => {
    t = cronNext(cron, zone, t);
    return iso(t);
  });
}

const CLOCK_CHANGES = [
  ["America/Los_Angeles", "2024-03-10T10:00"],
  ["America/Los_Angeles", "2024-11-03T09:00"],
  ["Europe/Berlin", "2024-03-31T01:00"],
  ["Europe/Berlin", "2024-10-27T01:00"],
  ["Australia/Lord_Howe", "2024-04-06T15:00"],
  ["Australia/Lord_Howe", "2024-10-05T15:30"],
  ["America/Sao_Paulo", "2018-11-04T03:00"],
  ["America/Sao_Paulo", "2018-02-18T02:00"],
  ["Pacific/Apia", "2011-12-30T10:00"],
  ["Asia/Kathmandu", "2024-06-01T00:00"],
  ["UTC", "2024-03-01T00:00"],
];

/** The zone's clock at every quarter of an hour around a change. */
const CLOCKS = CLOCK_CHANGES.map(([timeZone, change]) => {
  const format = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "short" });
  const ticks = Array.from({ length: 8 * 96 }, (_, index) => at(change) - 4 * DAY + index * 15 * MINUTE);
  return { timeZone, change: at(change), ticks: ticks.map((t) => [t, at(format.format(t).replace(" ", "T"))]) };
});

/** The reference: watch the clock, and fire as docs/time.md says. */
function watch(ticks, minutes, hours) {
  const isDue = (clock) => {
    const date = new Date(clock);
    return minutes.includes(date.getUTCMinutes()) && (!hours || hours.includes(date.getUTCHours()));
  };
  const fired = new Set();
  let latest = ticks[0][1];
  for (const [t, clock] of ticks.slice(1)) {
    if (isDue(clock) && (clock > latest || !hours)) fired.add(t);
    for (let skipped = latest + 15 * MINUTE; hours && skipped < clock; skipped += 15 * MINUTE) {
      if (isDue(skipped)) fired.add(t);
    }
    latest = Math.max(latest, clock);
  }
  return [...fired].sort((a, b) => a - b);
}

describe("a cron in a time zone", () => {
  it("fires as a clock on the wall says, around changes of that clock", () => {
    const agrees = ({ timeZone, change, ticks }, minutes, hours, offset) => {
      const cron = `${minutes} ${hours ?? "*"} * * *`;
      const fired = watch(ticks, minutes, hours);
      const next = fired.find((firing) => firing > change + offset);
      for (const t of [change + offset, next, next - 1]) {
        expect(iso(cronNext(cron, timeZone, t))).toBe(iso(fired.find((firing) => firing > t)));
        expect(iso(cronFloor(cron, timeZone, t))).toBe(iso(fired.findLast((firing) => firing <= t)));
      }
    };
    const property = fc.property(
      fc.noShrink(fc.constantFrom(...CLOCKS)).map((clock) => ({ ...clock, [fc.toStringMethod]: () => clock.timeZone })),
      fc.subarray([0, 15, 30, 45], { minLength: 1 }),
      fc.option(fc.subarray([0, 1, 2, 3, 12, 23], { minLength: 1 }), { freq: 4 }),
      fc.oneof(fc.integer({ min: -3 * HOUR, max: 3 * HOUR }), fc.integer({ min: -DAY, max: DAY })),
      agrees,
    );
    fc.assert(property, { seed: 20240310, numRuns: 500 });
  });

  it("fires once a day when its time is skipped or comes twice", () => {
    const zone = "America/Los_Angeles";
    expect(firings("30 2 * * *", zone, "2024-03-09T12:00", 2)).toEqual(["2024-03-10T10:00", "2024-03-11T09:30"]);
    expect(firings("30 1 * * *", zone, "2024-11-02T12:00", 2)).toEqual(["2024-11-03T08:30", "2024-11-04T09:30"]);
  });

  it("does not fire again when asked from inside the repeated hour", () => {
    expect(firings("45 23 * * *", "America/Sao_Paulo", "2018-02-18T02:00", 1)).toEqual(["2018-02-19T02:45"]);
  });

  it("fires in both of a repeated hour when it is hourly", () => {
    const expected = ["2024-11-03T08:00", "2024-11-03T09:00", "2024-11-03T10:00"];
    expect(firings("@hourly", "America/Los_Angeles", "2024-11-03T07:30", 3)).toEqual(expected);
  });

  it("finds firings that are seasons apart", () => {
    expect(firings("0 0 1 1,7 *", "Europe/Berlin", "2024-02-01T00:00", 2)).toEqual([
      "2024-06-30T22:00",
      "2024-12-31T23:00",
    ]);
    expect(iso(cronFloor("@yearly", "Europe/Berlin", at("2024-08-01T00:00")))).toBe("2023-12-31T23:00");
  });
});

describe("a cron's calendar", () => {
  it("agrees with a walk through the days", () => {
    const field = (values) => fc.option(fc.subarray(values, { minLength: 1, maxLength: 3 }), { freq: 2 });
    const agrees = (days, months, weekdays, t) => {
      const isDue = (midnight) => {
        const date = new Date(midnight);
        const matches = [days?.includes(date.getUTCDate()), weekdays?.includes(date.getUTCDay())];
        return (!months || months.includes(date.getUTCMonth() + 1)) && (matches.includes(true) || !(days || weekdays));
      };
      const walk = (step, passes) => {
        let midnight = Math.floor(t / DAY) * DAY;
        while (!isDue(midnight) || !passes(midnight + 390 * MINUTE)) midnight += step;
        return iso(midnight + 390 * MINUTE);
      };
      fc.pre(`${months}` !== "2" || !days || days[0] < 30);
      const cron = `30 6 ${days ?? "*"} ${months ?? "*"} ${weekdays ?? "*"}`;
      expect(iso(cronNext(cron, undefined, t))).toBe(walk(DAY, (firing) => firing > t));
      expect(iso(cronFloor(cron, undefined, t))).toBe(walk(-DAY, (firing) => firing <= t));
    };
    const instants = fc.integer({ min: Date.UTC(1960, 0), max: Date.UTC(2110, 0) });
    const fields = [field([1, 15, 28, 29, 30, 31]), field([1, 2, 3, 12]), field([0, 1, 5, 6])];
    fc.assert(fc.property(...fields, instants, agrees), { seed: 20240229, numRuns: 500 });
  });

  it.each([
    ["@weekly", "2024-01-28T00:00", "2024-02-04T00:00"],
    ["0 0 * * 7", "2024-01-28T00:00", "2024-02-04T00:00"],
    ["0 9 * * MON-FRI", "2024-02-02T09:00", "2024-02-05T09:00"],
    ["0 0 L * *", "2024-01-31T00:00", "2024-02-29T00:00"],
    ["0 0 * * 1#2", "2024-01-08T00:00", "2024-02-12T00:00"],
    ["5/20 * * * *", "2024-02-03T11:45", "2024-02-03T12:05"],
    ["@monthly", "2024-02-01T00:00", "2024-03-01T00:00"],
  ])("reads %s", (cron, floor, next) => {
    const t = at("2024-02-03T12:00");
    expect([iso(cronFloor(cron, undefined, t)), iso(cronNext(cron, undefined, t))]).toEqual([floor, next]);
  });

  it.each([
    ["@hourly", "hour"],
    ["@weekly", "day"],
    ["30 6 * * 1-5", "day"],
    ["0 */6 * * *", "hour"],
    ["0 0 15 * *", "month"],
    ["0 0 1 */3 *", "month"],
    ["0 0 1 6 *", "year"],
    ["0,45 * * * *", "quarter_hour"],
    ["*/10 * * * *", "five_minute"],
    ["10,40 3 * * *", "half_hour"],
  ])("gives %s the unit %s", (cron, unit) => expect(cronUnit(cron)).toBe(unit));

  it.each([
    ["daily", /five fields/],
    ["0 0 0 * * *", /five fields/],
    ["61 * * * *", /not a valid cron/],
    ["0 0 30 2 *", /never fires/],
    ["* * * * *", /more often than every 5 minutes/],
  ])("refuses %s", (cron, message) => expect(() => cronUnit(cron)).toThrow(message));

  it("refuses an unknown zone", () => expect(() => checkCron("@daily", "Mars/Base")).toThrow(/not a known time zone/));
});
