import fc from "fast-check";
import { expect, test } from "vitest";
import { utcText } from "../../src/code/values/literal.ts";

test("a Date's text agrees with toISOString", () => {
  const dates = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  const agrees = (date) => {
    expect(utcText(date)).toBe(
      date
        .toISOString()
        .replace("T", " ")
        .replace(/(\.000)?Z$/, ""),
    );
  };
  fc.assert(fc.property(dates, agrees), { seed: 1, numRuns: 500, examples: [[new Date(0)], [new Date(5)]] });
});
