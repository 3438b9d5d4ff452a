import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { projectTestedOn } from "./support.ts";

async function shop() {
  const project = await createProject("duckdb");
  project.model(
    "s.m",
    "kind FULL",
    "SELECT item, SUM(n) AS n FROM (VALUES ('a', 2), ('b', 3), ('c', 4)) t(item, n) GROUP BY 1",
  );
  const sound = "{ model: s.m, outputs: { partial: true, query: [{ n: 2 }, { n: 3 }, { n: 4 }] } }";
  project.write("tests/more/test_good.yml", `test_first: ${sound}\ntest_second: ${sound}\n`);
  project.write(
    "tests/test_bad.yaml",
    `test_totals:
  model: s.m
  description: Adds up each item
  outputs:
    query:
      - { item: a, n: 2 }
      - { item: b, n: 30 }
      - { item: z, n: 9 }
`,
  );
  return project;
}

test("a failure shows the rows that differ, with their lines", async () => {
  const { code, stdout } = await (await shop()).cli(["test"]);
  expect(code).toBe(1);
  expect(stdout).toBe(`✗ test_totals  tests/test_bad.yaml:1
  Adds up each item
  tests/test_bad.yaml:5:5  s.m does not give the expected rows: 1 different, 1 missing, 1 unexpected.
                item  n*
    expected    "b"   30  tests/test_bad.yaml:7
    actual      "b"   3
    missing     "z"   9   tests/test_bad.yaml:8
    unexpected  "c"   4

2 tests passed, 1 failed.
`);
});

test("tests are chosen by file, name and pattern", async () => {
  const project = await shop();
  const names = async (...args: string[]) =>
    JSON.parse((await project.cli(["test", "--json", ...args])).stdout).map(({ name }: { name: string }) => name);
  expect(await names("tests/more")).toEqual(["test_first", "test_second"]);
  expect(await names("tests/more/test_good.yml::test_second", "tests/test_*")).toEqual(["test_second", "test_totals"]);
  expect(await names("-k", "first", "-k", "test_t*s")).toEqual(["test_first", "test_totals"]);
  expect(await names("-k", "*good*sec*")).toEqual(["test_second"]);
  const typo = await project.cli(["test", "tests/test_bad.yaml::test_total"]);
  expect([typo.code, typo.stderr]).toEqual([
    1,
    expect.stringContaining("Did you mean tests/test_bad.yaml::test_totals?"),
  ]);
});

test("plan stops at a failing test, unless told to skip them", async () => {
  const project = await shop();
  const stopped = await project.cli(["plan", "--auto-apply"]);
  expect([stopped.code, stopped.output]).toEqual([1, expect.stringMatching(/test_totals.*--skip-tests/s)]);
  const asJson = await project.cli(["plan", "--json"]);
  expect(asJson.stdout).toBe("");
  expect(JSON.parse(asJson.stderr).errors).toMatchObject([{ location: { file: "tests/test_bad.yaml", line: 5 } }]);
  expect(await project.sql("SELECT table_name FROM information_schema.tables")).toEqual([]);
  expect((await project.cli(["diff", "prod"])).stdout).toContain("s.m");
  await project.weft("plan", "--auto-apply", "--skip-tests");
  expect(await project.sql("SELECT COUNT(*) FROM s.m")).toEqual([["3"]]);
});

test("the quickstart's test passes, and fails once its model is wrong", async () => {
  const project = await createProject("duckdb");
  cpSync(new URL("../../../fixtures/quickstart", import.meta.url), project.root, { recursive: true });
  expect(await project.weft("plan", "--explain")).toMatch(/^1 test passed\.\n/);
  project.edit("models/item_sales.sql", "SUM(", "MAX(");
  expect((await project.cli(["test"])).code).toBe(1);
});

describe.each(ENGINES)("create_test on %s", (type) => {
  test("records exact rows from the warehouse, in a test that then guards the model", async () => {
    const project = await projectTestedOn(type);
    await project.sql(`CREATE SCHEMA raw; CREATE TABLE raw.t AS SELECT * FROM (VALUES
      (9007199254740993, 0.10::DECIMAL(20, 2), TIMESTAMP '2024-01-02 03:04:05.000006', '{{ x }}: "no" #', ARRAY['1', 'true']),
      (2, NULL, TIMESTAMP '2024-02-01 00:00:00', '007', NULL)) AS t(id, price, seen, note, tags)`);
    project.model(
      "s.m",
      "kind INCREMENTAL_BY_TIME_RANGE (time_column seen)",
      "WITH recent AS (SELECT * FROM raw.t WHERE seen BETWEEN @start_dt AND @end_dt)\nSELECT id, price * 3 AS price, seen, note, tags FROM recent",
    );
    const args = [
      "create_test",
      "s.m",
      "-q",
      "raw.t",
      "SELECT * FROM raw.t",
      "-v",
      "start",
      "2024-01-01",
      "-v",
      "end",
      "2024-01-31",
    ];
    const created = await project.cli([...args, "--include-ctes"]);
    expect(created).toMatchObject({ code: 0, stdout: "Wrote test_m to tests/test_m.yaml.\n", stderr: "" });
    const text = project.read("tests/test_m.yaml");
    expect(text).toContain(
      "    query:\n      - { id: 9007199254740993, price: 0.30, seen: 2024-01-02 03:04:05.000006, note: ",
    );
    expect(text).toContain("    ctes:\n      recent:\n");
    expect(text).toContain('note: "007", tags: null }');
    expect(await project.weft("test")).toBe("1 test passed.\n");

    project.edit("models/s.m.sql", "* 3", "* 4");
    expect((await project.cli(["test"])).code).toBe(1);
    expect((await project.cli(args)).stderr).toContain("--overwrite");
    expect(project.read("tests/test_m.yaml")).toBe(text);
    await project.weft(...args, "--overwrite");
    expect(await project.weft("test")).toBe("1 test passed.\n");
  });
});

test("create_test says what it lacks, and warns of a test that cannot pass twice", async () => {
  const project = await createProject("duckdb");
  project.model("s.m", "kind FULL", "SELECT id, random() AS luck FROM raw.t");
  const stderrOf = async (...args: string[]) => (await project.cli(["create_test", "s.m", ...args])).stderr;
  expect(await stderrOf()).toContain('--query raw.t "SELECT * FROM raw.t LIMIT 5"');
  expect(await stderrOf("-q", "raw.t")).toContain("two values");
  expect(await stderrOf("-q", "raw.t", "CREATE TABLE x (id INT)")).toContain("not one query");
  expect(await stderrOf("-p", "../test_out.yaml")).toContain("would never run");
  expect(await stderrOf("-q", "raw.t", "SELECT 1 AS id", "-n", "luck")).toContain("fails when run again");
  expect(project.read("tests/test_luck.yaml")).toMatch(/^luck:\n/);
});
