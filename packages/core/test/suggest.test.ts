import { expect, it } from "vitest";
import { suggest } from "../src/suggest.ts";

it.each([
  ["lookbak", "lookback"],
  ["CRON", "cron"],
  ["corn", "cron"],
  ["orders", "shop.orders"],
  ["zebra", undefined],
  ["", undefined],
])("for '%s' suggests %s", (word, expected) => {
  expect(suggest(word, ["cron", "lookback", "shop.orders", "owner"])).toBe(expected);
});
