import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { locationOf, planModelFiles, readPipeline } from "../src/dlt/index.ts";

const FRAME = { columns: { n: { data_type: "bigint" } }, "x-normalizer": { "seen-data": true } };

function pipelineWith(state: object | string, name = "shop") {
  const home = mkdtempSync(join(tmpdir(), "weft-dlt-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const directory = join(home, "pipelines", "shop");
  mkdirSync(join(directory, "schemas"), { recursive: true });
  const usual = { schema_names: ["shop"], dataset_name: "raw", destination_type: "dlt.destinations.postgres" };
  const text = typeof state === "string" ? state : JSON.stringify({ ...usual, ...state });
  writeFileSync(join(directory, "state.json"), text);
  writeFileSync(
    join(directory, "schemas/shop.schema.json"),
    JSON.stringify({ name: "shop", tables: { frame: FRAME } }),
  );
  return readPipeline({ name, env: { DLT_DATA_DIR: home } });
}

// The right column is what dlt 1.31.0 makes of the left.
test.each([
  ["myHTTPData", "my_http_data"],
  ["aB1C", "a_b1_c"],
  [" a  b.c ", "a_b_c"],
  ["a+b", "axb"],
  ["1a", "_1a"],
  ["a__", "axx"],
  ["Näme", "n_me"],
])("the dataset %j is the schema %s", (given, schema) => {
  expect(pipelineWith({ dataset_name: given }).dataset).toBe(schema);
});

test("a table whose rows name no load is computed whole, and a pipeline without a trace has no location", () => {
  const pipeline = pipelineWith({});
  const [model] = planModelFiles(pipeline.directory, pipeline);
  expect(model?.text).toMatch(/kind FULL,[\s\S]*FROM "raw"."frame" AS t;/);
  expect(locationOf(pipeline)).toBeUndefined();
  expect(() => planModelFiles(pipeline.directory, pipeline, { tables: ["fram"] })).toThrow("no table named `fram`");
});

test.each([
  [{}, "shoop", "There is no dlt pipeline named `shoop`"],
  [{ _local: { first_run: true } }, "shop", "has not completed a load"],
  [{ destination_type: "dlt.destinations.filesystem" }, "shop", "loads into filesystem, which Weft cannot use"],
  ["{", "shop", "This is not as dlt writes it"],
])("a pipeline that cannot be used is refused: %j, %s", (state, name, message) => {
  expect(() => pipelineWith(state, name)).toThrow(message);
});
