import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { createShop, NOW, schemas } from "./shop.ts";

describe.each(ENGINES)("on %s", (engine) => {
  test("fetchdf keeps values exact in each format", async () => {
    const project = await createProject(engine);
    const sql = "SELECT 9007199254740993::BIGINT AS n, TRUE AS b, '007' AS t, NULL::INT AS z";
    expect(await project.weft("fetchdf", sql, "--format", "csv")).toBe("n,b,t,z\n9007199254740993,true,007,\n");
    expect(await project.weft("fetchdf", sql, "--format", "json")).toContain(
      '{"n": 9007199254740993, "b": true, "t": "007", "z": null}',
    );
    expect(await project.weft("fetchdf", sql)).toMatch(/^9007199254740993 {2}true {2}007 {2}NULL$/m);
  });

  test("the commands that only look", async () => {
    const project = await createShop(engine);
    await project.apply();
    const days = ["-s", "2024-01-02", "-e", "2024-01-04"];
    expect(await project.weft("render", "a.events", ...days)).toMatch(/BETWEEN .*2024-01-02.* AND .*2024-01-04/);
    expect(await project.weft("render", "a.total", "--expand", "true", ...days)).toMatch(/raw"?\."?events/);
    expect(await project.weft("evaluate", "a.events", ...days, "--limit", "2", "--format", "csv")).toBe(
      "id,day\n2,2024-01-02\n3,2024-01-03\n",
    );
    const table = await project.weft("table_name", "a.total", "--env", "prod");
    expect(table).toMatch(/^sqlmesh__a\.a__total__\w+\n$/);
    expect(await project.sql(`SELECT total FROM ${table}`)).toEqual([["28"]]);
    expect(await project.weft("info")).toMatch(/Models: +2\n.*Warehouse:.*connected/s);
    expect(await project.weft("check_intervals", "--execution-time", "2024-01-10")).toContain(
      "a.events  2024-01-08 → 2024-01-09",
    );
    expect(await project.weft("diff", "prod")).toBe("No differences from prod.\n");
    project.edit("models/a.total.sql", "SUM", "MAX");
    expect(await project.cli(["diff", "prod"])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/-SELECT SUM.*\n.*\+SELECT MAX/),
    });
  });

  test("audit fails with the rows that it found", async () => {
    const project = await createShop(engine);
    await project.apply();
    expect(await project.weft("audit", ...NOW)).toContain("1 audit passed, 0 failed.");
    await project.sql(`UPDATE ${await project.open((open) => open.tableName("a.total"))} SET total = NULL`);
    const { code, stdout } = await project.cli(["audit", "--model", "a.total", ...NOW]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/models\/a\.total\.sql:\d+:\d+ {2}Audit not_null found 1 row in a\.total.*NULL/s);
  });

  test("invalidate, janitor and destroy drop only what Weft made", async () => {
    const project = await createShop(engine);
    await project.apply();
    await project.apply({ environment: "dev", includeUnmodified: true });
    expect(await project.weft("environments")).toMatch(/^dev .*expires 2.*\nprod .*never expires$/m);
    await project.weft("invalidate", "dev");
    expect(await schemas(project)).toContain("a__dev");
    expect(await project.weft("janitor")).toContain("Removed 1 environment and 0 tables.");
    expect(await schemas(project)).not.toContain("a__dev");

    expect((await project.cli(["destroy"], { input: "n\n" })).stdout).toMatch(/a\.total.*Nothing was dropped/s);
    expect(await project.sql("SELECT total FROM a.total")).toEqual([["28"]]);
    await project.cli(["destroy"], { input: "y\n" });
    expect(await schemas(project)).toEqual(["raw"]);
  });

  test("create_external_models records outside tables", async () => {
    const project = await createShop(engine);
    expect(await project.weft("create_external_models")).toBe("Recorded 1 table in external_models.yaml.\n");
    expect(project.read("external_models.yaml")).toMatch(/events.*id: int.*day: date/is);
  });
});

test.each([".cache", "."])("clean removes the cache in %s, and nothing else", async (directory) => {
  const project = await createProject("duckdb", { config: { cache_dir: directory } });
  const files = () => readdirSync(project.root, { recursive: true }).sort();
  project.write("macros/one.ts", 'import { macro } from "sqlweft";\nexport const one = macro({ expand: () => "1" });');
  project.write("seeds/mine.csv", "n\n1\n");
  project.model("a.m", "kind FULL", "SELECT @one() AS n");
  project.model("a.plain", "kind FULL", "SELECT 2 AS n");
  const before = files();
  expect(await project.weft("render", "a.m")).toBe("SELECT 1 AS n\n");
  expect(files()).not.toEqual(before);
  await project.weft("clean");
  expect(files()).toEqual(before);
});

test("diff shows a change that a plan refuses, and the removal of the last model", async () => {
  const project = await createProject("duckdb");
  const kind = "kind INCREMENTAL_BY_TIME_RANGE (time_column day, forward_only true)";
  project.model("a.m", kind, "SELECT 1 AS old, DATE '2024-01-01' AS day");
  await project.apply();
  project.edit("models/a.m.sql", "1 AS old, ", "");
  await expect(project.plan()).rejects.toThrow(/old/);
  expect((await project.cli(["diff", "prod"])).stdout).toMatch(/! .*old.* \(destructive\)/);
  project.delete("models/a.m.sql");
  expect((await project.cli(["diff", "prod"])).stdout).toMatch(/Removed \(1\)\n.*a\.m/);
});

test("fetchdf refuses empty SQL, as an unset shell variable gives", async () => {
  const project = await createProject("duckdb");
  expect(await project.cli(["fetchdf", " "])).toMatchObject({ code: 1, stderr: expect.stringContaining("empty") });
});

test("diff compares an environment that does not exist with prod, even without changes", async () => {
  const project = await createShop("duckdb");
  await project.apply();
  expect(await project.weft("diff", "dev")).toBe("No differences from prod (dev does not exist yet).\n");
  project.edit("models/a.total.sql", "SUM(id)", "MAX(id)");
  await project.apply({ environment: "dev" });
  expect(await project.weft("diff", "dev")).toBe("No differences from dev.\n");
});

test("help describes a command", async () => {
  const project = await createShop("duckdb");
  expect(await project.weft("help", "state", "import")).toContain("--replace");
});
