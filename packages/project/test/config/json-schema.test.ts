import { readFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { expect, test } from "vitest";
import { CONFIG_SCHEMA, SHARED_SCHEMAS } from "../../src/config/schema.ts";

const inRepository = (path) => new URL(`../../../../${path}`, import.meta.url).pathname;
const schema = { title: "Weft configuration", ...toJsonSchema(CONFIG_SCHEMA, { definitions: SHARED_SCHEMAS }) };

// To write it again: npx vitest run packages/project/test/config/json-schema --update
test("config.schema.json is what the validator gives", async () => {
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(inRepository("config.schema.json"));
});

test("the manual names every key", () => {
  const pages = ["docs/configuration.md", "docs/notifications.md"];
  const manual = pages.map((page) => readFileSync(inRepository(page), "utf8")).join("\n");
  const keysOf = (node) =>
    typeof node === "object" ? [...Object.keys(node.properties ?? {}), ...Object.values(node).flatMap(keysOf)] : [];
  expect(keysOf(schema)).toContain("infer_names");
  expect(keysOf(schema).filter((key) => !new RegExp(`[\`.]${key}[\`.]`).test(manual))).toEqual([]);
});
