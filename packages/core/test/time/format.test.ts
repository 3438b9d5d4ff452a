import { expect, it } from "vitest";
import { formatInterval, strftime, timeLiteral, timeVariable, toStrftime } from "../../src/time/index.ts";

const DAY = { start: Date.UTC(2024, 1, 29), end: Date.UTC(2024, 2, 1) };

it.each([
  ["start_ds", "'2024-02-29'"],
  ["END_DS", "'2024-02-29'"],
  ["end_date", "CAST('2024-02-29' AS DATE)"],
  ["start_ts", "'2024-02-29 00:00:00'"],
  ["end_tstz", "'2024-02-29 23:59:59.999999+00:00'"],
  ["end_dt", "CAST('2024-02-29 23:59:59.999999+00:00' AS TIMESTAMPTZ)"],
  ["start_dtntz", "CAST('2024-02-29 00:00:00' AS TIMESTAMP)"],
  ["end_hour", "23"],
  ["start_epoch", "1709164800.0"],
  ["end_millis", "1709251199999"],
  ["execution_ts", "'2024-03-01 06:30:00'"],
])("@%s is %s", (name, sql) => {
  expect(timeLiteral(timeVariable(name, DAY, Date.UTC(2024, 2, 1, 6, 30)), "postgres")).toBe(sql);
});

it("writes strftime directives", () => {
  const t = Date.UTC(2021, 0, 3, 15, 4, 5, 60);
  expect(strftime(t, "%F %T.%f|%-d %b %y|%I%p|%j|%G-%V|%U %W|%s|%%")).toBe(
    "2021-01-03 15:04:05.060000|3 Jan 21|03PM|003|2020-53|01 00|1609686245|%",
  );
  expect(() => strftime(t, "%Q")).toThrow(/unknown directive, %Q/);
});

it.each([
  ["YYYY-MM-DD HH24:MI:SS", "%Y-%m-%d %H:%M:%S"],
  ["yyyy-MM-dd'T'HH:mm:ss", "%Y-%m-%dT%H:%M:%S"],
  ["HH24:MI:SS.MS", "%H:%M:%S.%g"],
  ["yyyyMMdd", "%Y%m%d"],
  ["%Y%m", "%Y%m"],
])("reads the pattern %s", (pattern, format) => expect(toStrftime(pattern)).toBe(format));

it("shows an interval with both ends inclusive", () => {
  expect(formatInterval(DAY)).toBe("2024-02-29 → 2024-02-29");
  expect(formatInterval({ ...DAY, end: DAY.start + 3_600_000 })).toBe("2024-02-29 00:00:00 → 2024-02-29 00:59:59");
});
