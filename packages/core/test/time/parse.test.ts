import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isRelativeTime, parseEndTime, parseTime } from "../../src/time/index.ts";

const at = (text) => Date.parse(text.includes("T") ? `${text}Z` : text);
const NOW = at("2024-03-31T15:20:10");

describe("absolute times", () => {
  it.each([
    ["2024-1-5", "2024-01-05"],
    ["20240105", "2024-01-05"],
    ["2024/01/05", "2024-01-05"],
    ["01/05/2024", "2024-01-05"],
    ["Jan 5th, 2024", "2024-01-05"],
    ["5 January 2024", "2024-01-05"],
    ["2024-02", "2024-02-01"],
    ["2024-01-05 13:04", "2024-01-05T13:04"],
    ["2024-01-05T13:04:05.678901Z", "2024-01-05T13:04:05.678"],
    ["2024-01-05 01:00:00+05:30", "2024-01-04T19:30"],
    ["2024-01-05 01:00:00 -0800", "2024-01-05T09:00"],
    ["2024-01-05 12:30 am", "2024-01-05T00:30"],
    ["1704412800000", "2024-01-05"],
    ["0001-01-01", "0001-01-01"],
  ])("reads %s", (text, expected) => {
    expect(parseTime(text, NOW)).toBe(at(expected));
    expect(isRelativeTime(text)).toBe(false);
  });

  it("reads back any ISO time", () => {
    const instants = fc.integer({ min: at("0001-01-01"), max: at("9999-12-31") });
    const readsBack = (t) => parseTime(new Date(t).toISOString(), NOW) === t;
    fc.assert(fc.property(instants, readsBack), { seed: 8601 });
  });

  it.each([
    "",
    "2023-02-29",
    "2024-13-01",
    "2024-01-05 24:00",
    "2024-01-05 x",
    "1704412800",
    "soon",
    "many days ago",
    "1.5 months ago",
    "in 2 days ago",
    "last 2 days ago",
    "99999999 years ago",
    "-1 day",
  ])("refuses '%s'", (text) => expect(() => parseTime(text, NOW)).toThrow(`'${text}' is not a valid date or time.`));
});

describe("relative times", () => {
  it.each([
    ["now", "2024-03-31T15:20:10"],
    ["today", "2024-03-31"],
    ["Yesterday", "2024-03-30"],
    ["tomorrow", "2024-04-01"],
    ["3 days ago", "2024-03-28"],
    ["a week ago", "2024-03-24"],
    ["two weeks ago", "2024-03-17"],
    ["1 month ago", "2024-02-29"],
    ["last year", "2023-03-31"],
    ["next month", "2024-04-30"],
    ["1 year, 2 months and 1 day ago", "2023-01-30"],
    ["an hour ago", "2024-03-31T14:20:10"],
    ["1 day 2 hours ago", "2024-03-30T13:20:10"],
    ["in 90 minutes", "2024-03-31T16:50:10"],
    ["2 days from now", "2024-04-02"],
  ])("reads %s", (text, expected) => {
    expect(parseTime(text, NOW)).toBe(at(expected));
    expect(isRelativeTime(text)).toBe(true);
  });

  it("keeps the time of day when asked to", () => {
    expect(parseTime("in 1 week", NOW, { exact: true })).toBe(at("2024-04-07T15:20:10"));
  });
});

it.each([
  ["2024-01-31", "2024-02-01"],
  ["2024-02", "2024-03-01"],
  ["2024", "2025-01-01"],
  ["2024-01-31 00:00:00", "2024-01-31"],
  ["yesterday", "2024-03-30"],
])("an end of %s stops before %s", (text, expected) => expect(parseEndTime(text, NOW)).toBe(at(expected)));
