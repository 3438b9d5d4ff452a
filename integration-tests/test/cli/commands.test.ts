import { existsSync } from "node:fs";
import { join } from "node:path";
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
    expect(await project.weft("diff", "prod")).toMatch(/-SELECT SUM.*\n.*\+SELECT MAX/);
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

test("clean leaves other files in a shared cache directory", async () => {
  const project = await createProject("duckdb", { config: { cache_dir: "shared" } });
  project.write("shared/notes.txt", "mine");
  project.write("macros/one.ts", 'import { macro } from "sqlweft";\nexport const one = macro({ expand: () => "1" });');
  project.model("a.m", "kind FULL", "SELECT @one() AS n");
  expect(await project.weft("render", "a.m")).toBe("SELECT 1 AS n\n");
  expect(existsSync(join(project.root, "shared/code"))).toBe(true);
  await project.weft("clean");
  expect(existsSync(join(project.root, "shared/code"))).toBe(false);
  expect(project.read("shared/notes.txt")).toBe("mine");
});
