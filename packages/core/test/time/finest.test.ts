import { expect, test } from "vitest";
import { finestCron, longestWait, portableCron } from "../../src/time/index.ts";

const HOUR = 3_600_000;

test.each([
  [["@daily", "*/5 * * * *", "@hourly"], "*/5 * * * *"],
  [["0,5 0 * * *", "0 */6 * * *"], "0 */6 * * *"],
  [["@monthly", "0 0 29 2 *", "@weekly"], "@weekly"],
  [["0 6 * * *", "@daily", "@daily"], "@daily"],
  [[], undefined],
])("the finest of %j is %s", (crons, expected) => {
  expect(finestCron(crons.map((cron) => ({ cron })))?.cron).toBe(expected);
});

test.each([
  [{ cron: "@daily" }, { cron: "@hourly" }, 0],
  [{ cron: "0 6 * * *" }, { cron: "@daily" }, 18],
  [{ cron: "@daily", timeZone: "Asia/Kolkata" }, { cron: "@hourly" }, 0.5],
  // In summer, midnight there is 04:00 UTC.
  [{ cron: "@daily", timeZone: "America/New_York" }, { cron: "@daily" }, 20],
  [{ cron: "@hourly" }, { cron: "*/5 9-17 * * 1-5" }, 63],
])("work due at %j waits for %j at most %s hours", (due, trigger, hours) => {
  expect(longestWait(due, trigger) / HOUR).toBe(hours);
});

test.each([
  ["@weekly", "0 0 * * 0"],
  ["/10  * * * *", "*/10 * * * *"],
  ["0 6 L JUL WED", "0 6 L JUL WED"],
  ["0 6 15W 1 *", "0 6 * 1 *"],
  ["0 6 * * 5L", "0 6 * * *"],
  ["0 6 1 * +MON", "0 6 * * *"],
])("other schedulers get %s as %s", (cron, expected) => {
  expect(portableCron(cron)).toBe(expected);
});
