import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../src/project.ts";
import { createShop, dumpState, exportTo, importFrom } from "./support.ts";

const SQLMESH_EXPORT = JSON.stringify({ metadata: { file_version: 1, importable: true }, snapshots: [] }, null, 4);

test("a bad file is refused, and changes neither existing state nor an empty database", async () => {
  const [project, empty] = [await createShop("duckdb"), await createProject("duckdb")];
  await exportTo(project);
  await exportTo(project, "local.json", { local: true });
  const good = project.read("state.json");
  const lines = good.split("\n");
  const cases = [
    [good.replace('"format":1', '"format":99'), "in format 99"],
    [good.replace('"format":1', '"format":"1"'), "first line is not the header"],
    [good.replace("SELECT 10", "SELECT 11"), "checksum does not match"],
    [good.replace('"weft_tables"', '"weft_meta"'), "there is no table weft_meta"],
    [good.replace('"used_at":', '"used_at":"1); --","x":'), "has no column x"],
    [good.replace(/"used_at":\d+/, '"used_at":"1); --"'), "used_at must be integer"],
    [lines.toSpliced(2, 1).join("\n"), "checksum does not match"],
    [lines.slice(0, -2).join("\n"), "cut short"],
    [good + good, "goes on after its end"],
    [JSON.stringify(JSON.parse(good), null, 2), "first line is not the header"],
    [project.read("local.json"), "export of a working copy"],
    [SQLMESH_EXPORT, "SQLMesh's state"],
    ["", "is empty"],
    [new Uint8Array([0, 255, 254, 10]), "not an export"],
  ];
  const before = await dumpState(project.database);
  for (const [content, message] of cases) {
    project.write("bad.json", content);
    const file = join(project.root, "bad.json");
    await expect(importFrom(project, file, { replace: true })).rejects.toThrow(message);
    await expect(importFrom(empty, file)).rejects.toThrow(message);
  }
  await expect(importFrom(project, join(project.root, "none.json"))).rejects.toThrow("no such file");
  await expect(importFrom(project, project.root)).rejects.toThrow("it is a directory");
  expect(await dumpState(project.database)).toEqual(before);
  expect(await dumpState(empty.database)).toEqual({});
});

test("a file cut at any length is refused, and one with CRLF line ends is not", async () => {
  const project = await createShop("duckdb");
  const file = await exportTo(project);
  const good = project.read("state.json");
  const ends = [...good.trimEnd().matchAll(/\n/g)].flatMap(({ index }) => [index - 1, index, index + 1, index + 2]);
  const spread = Array.from({ length: 50 }, (_, index) => Math.floor((good.length * index) / 50));
  await project.open(async ({ state }) => {
    for (const length of [...ends, ...spread, good.length - 2]) {
      project.write("state.json", good.slice(0, length));
      await expect(state.inspect(file)).rejects.toThrow(/damaged|empty|not an export/);
    }
    project.write("state.json", good.replaceAll("\n", "\r\n"));
    expect(await state.inspect(file)).toMatchObject({ snapshots: 2, environments: ["prod"] });
  });
});

test("an export replaces only JSON, and needs state and a directory", async () => {
  const project = await createShop("duckdb");
  const model = project.read("models/shop.price.sql");
  mkdirSync(join(project.root, "folder"));
  await expect(exportTo(project, "models/shop.price.sql")).rejects.toThrow("will not replace it");
  await expect(exportTo(project, "folder")).rejects.toThrow("will not replace it");
  await expect(exportTo(project, "missing/state.json")).rejects.toThrow("no such file or directory");
  expect(project.read("models/shop.price.sql")).toBe(model);
  await expect(exportTo(await createProject("duckdb"))).rejects.toThrow("There is no state to export");
});

test("--local exports the unplanned models with the fingerprints that a plan gives them", async () => {
  const project = await createShop("duckdb");
  project.edit("models/shop.price.sql", "10", "20");
  await exportTo(project, "local.json", { local: true });
  const { records } = JSON.parse(project.read("local.json"));
  const { snapshots } = (await project.plan()).payload;
  expect(records.map(({ row }) => row.head.fingerprint)).toEqual(snapshots.map(({ fingerprint }) => fingerprint));
  await expect(exportTo(project, "x.json", { local: true, environments: ["prod"] })).rejects.toThrow("go together");
});

test("the commands ask first, and say what they did", async () => {
  const project = await createShop("duckdb");
  const exportArgs = ["state", "export", "-o", "state.json"];
  expect((await project.cli(exportArgs, { input: "n\n" })).stdout).toContain("Nothing was exported.");
  expect(await project.cli(exportArgs)).toMatchObject({ code: 1, stderr: expect.stringContaining("--no-confirm") });
  expect(existsSync(join(project.root, "state.json"))).toBe(false);
  expect(await project.weft("--gateway", "main", ...exportArgs, "--environment", "prod", "--no-confirm")).toContain(
    "Exported 2 model versions, 2 table records and 1 environment.",
  );

  await project.sql("DROP SCHEMA sqlmesh CASCADE");
  const importArgs = ["state", "import", "--input-file", "state.json", "--replace"];
  expect((await project.cli(importArgs, { input: "n\n" })).stdout).toContain("This deletes all state");
  expect(JSON.parse(await project.weft(...importArgs, "--json"))).toMatchObject({ imported: false, snapshots: 2 });
  expect(await dumpState(project.database)).toEqual({});
  expect((await project.cli(importArgs, { input: "y\n" })).stdout).toContain("Imported.");
  expect((await project.plan()).steps).toEqual([]);

  expect(await project.weft("migrate")).toContain("Nothing to migrate");
  const rollback = await project.cli(["rollback"]);
  expect(rollback).toMatchObject({ code: 1, stderr: expect.stringContaining("no migration to roll back") });
});
