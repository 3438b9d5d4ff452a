import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { outcomes, projectTestedOn, runTests, wrongRows } from "./support.ts";

describe.each(ENGINES)("on %s", (type) => {
  test("rows come from YAML, CSV, files and queries", async () => {
    const project = await projectTestedOn(type);
    project.model("s.m", "kind FULL", "SELECT item, SUM(n) AS n FROM raw.t GROUP BY item");
    project.write("tests/data/in.csv", 'item,n\r\n"a,b",1\r\n"a,b",2\r\nc,\r\n');
    project.write("tests/data/in.yaml", "- { item: 'a,b', n: 3 }\n- { item: c }\n");
    const inputs = {
      list: "[{ ITEM: 'a,b', n: 3 }, { item: c }]",
      csv: `{ format: csv, csv_settings: { sep: "#", na_values: ["?"] }, rows: "item#n\\na,b#3\\n\\nc#?" }`,
      csvFile: "{ format: csv, path: tests/data/in.csv }",
      yamlFile: "{ path: tests/data/in.yaml }",
      query: `{ query: "SELECT 'a,b' AS item, 3 AS n UNION ALL SELECT 'c', NULL; " }`,
    };
    const yaml = Object.entries(inputs).flatMap(([from, input]) =>
      [
        ["rows", "[{ item: c }, { item: 'a,b', n: 3 }]"],
        ["csv", `{ format: csv, rows: "item,n\\nc,\\n\\"a,b\\",3" }`],
        ["query", `{ query: "SELECT 3.0 AS n, 'a,b' AS item UNION ALL SELECT NULL, 'c'" }`],
        ["wrong", "[{ item: c }, { item: 'a,b', n: 4 }]"],
      ].map(
        ([to, output]) => `${from}_${to}: { model: s.m, inputs: { raw.t: ${input} }, outputs: { query: ${output} } }`,
      ),
    );
    const results = Object.entries(await outcomes(project, yaml.join("\n")));
    expect(results).toHaveLength(20);
    for (const [name, outcome] of results) {
      expect([name, outcome]).toEqual([name, name.endsWith("wrong") ? wrongRows("s.m") : "passed"]);
    }
  });

  test("types come from the test, then the models upstream, then the values", async () => {
    const project = await projectTestedOn(type);
    project.write(
      "external_models.yaml",
      "- name: raw.t\n  columns: { id: bigint, price: 'decimal(9, 2)', day: date }\n",
    );
    project.model("s.middle", "kind VIEW", "SELECT * FROM raw.t");
    project.model("s.top", "kind FULL", "SELECT price::TEXT AS price, day + 1 AS next, id FROM s.middle");
    project.model("s.loose", "kind FULL", "SELECT price::TEXT AS price, day + 1 AS next FROM raw.other");
    const results = await outcomes(
      project,
      `
inherited:
  model: s.top
  inputs: { s.middle: [{ price: 1.5, day: "2024-01-31" }] }
  outputs: { query: [{ price: "1.50", next: 2024-02-01, id: null }] }
declared:
  model: s.top
  inputs: { s.middle: { columns: { price: "decimal(9, 3)" }, rows: [{ price: 1.5 }] } }
  outputs: { query: [{ price: "1.500" }] }
inferred:
  model: s.loose
  inputs: { raw.other: [{ price: 1.50, day: 2024-01-31 }] }
  outputs: { query: [{ price: "1.5", next: 2024-02-01 }] }
empty:
  model: s.top
  inputs: { s.middle: [] }
  outputs: { query: [] }
query_omits_columns:
  model: s.top
  inputs: { s.middle: { query: SELECT 7 AS id } }
  outputs: { query: [{ id: 7 }] }
`,
    );
    expect(Object.values(results)).toEqual(Array(5).fill("passed"));
  });

  test("a value that does not fit is blamed where it is written, if the model reads it", async () => {
    const project = await projectTestedOn(type);
    project.model("s.up", "kind FULL", "SELECT 1 AS id, 2 AS unread");
    project.model("s.m", "kind FULL", "SELECT id FROM s.up");
    const [unread, read] = await runTests(
      project,
      `unread:
  model: s.m
  inputs: { s.up: [{ id: 1, unread: soon }] }
  outputs: { query: [{ id: 1 }] }
read:
  model: s.m
  inputs:
    s.up:
      - id: 1
      - id: two
  outputs: { query: [] }`,
    );
    expect(unread?.status).toBe("passed");
    expect(read?.failures).toMatchObject([
      {
        message: expect.stringMatching(/^`id` of s.up has the type integer, which cannot hold "two"\.$/i),
        location: { file: "tests/test_it.yaml", line: 10, column: 9 },
      },
    ]);
  });

  test("a test reads and writes nothing, even when it runs in the warehouse", async () => {
    const project = await createProject(type);
    project.configure({ default_test_connection: project.database.connection });
    await project.sql("CREATE SCHEMA raw; CREATE TABLE raw.t AS SELECT 5 AS id");
    project.model("s.m", "kind FULL", "DELETE FROM raw.t;\nSELECT id FROM raw.t");
    const results = await outcomes(
      project,
      `
given: { model: s.m, inputs: { raw.t: [{ id: 1 }] }, outputs: { query: [{ id: 1 }] } }
missing: { model: s.m, outputs: { query: [{ id: 5 }] } }
writes: { model: s.m, inputs: { raw.t: { query: DELETE FROM raw.t RETURNING id } }, outputs: { query: [] } }
hidden: { model: s.m, inputs: { raw.t: [{ id: 1 }] }, outputs: { query: { query: "SELECT 1 AS id; DROP TABLE raw.t" } } }
`,
    );
    expect(results).toEqual({
      given: "passed",
      missing: "s.m reads raw.t, which is not among the test's inputs.",
      writes: "`query` must be one query.",
      hidden: "`query` must be one query.",
    });
    expect(await project.sql("SELECT id FROM raw.t")).toEqual([["5"]]);
    const others =
      "SELECT table_name FROM information_schema.tables WHERE table_schema NOT IN ('pg_catalog', 'information_schema')";
    expect(await project.sql(others)).toEqual([["t"]]);
  });

  test("preserved fixtures are views in the test's schema", async () => {
    const project = await projectTestedOn(type);
    project.model("s.m", "kind FULL", "SELECT id FROM raw.t");
    project.write(
      "tests/test_m.yaml",
      "keep: { model: s.m, schema: kept, inputs: { raw.t: [{ id: 4 }] }, outputs: { query: [] } }",
    );
    for (const _ of ["first", "again"]) {
      const [result] = await project.open((opened) => opened.test({ preserveFixtures: true }));
      expect(result).toMatchObject({ status: "failed", fixtures: ["kept.keep__raw__t"] });
    }
    expect(await project.testDatabase.sql("SELECT id FROM kept.keep__raw__t")).toEqual([["4"]]);
  });
});

test("a malformed test says what and where, and the others still run", async () => {
  const project = await createProject("duckdb");
  project.model("s.up", "kind FULL", "SELECT 1 AS amount");
  project.model("s.m", "kind FULL", "SELECT amount FROM s.up");
  const withInput = (input: string) => `{ model: s.m, inputs: { s.up: ${input} }, outputs: { query: [] } }`;
  const cases = [
    ["{ outputs: { query: [] } }", "does not say which model"],
    ["{ model: s.m }", "expects nothing"],
    ["{ model: s.m, output: {} }", "Did you mean `outputs`?"],
    ["{ model: s.up, outputs: { query: [], partial: maybe } }", "true or false"],
    ["{ model: s.up, outputs: { query: [] }, vars: { start: soonish } }", "soonish"],
    ["{ model: s.up, outputs: { query: [] }, gateway: far }", "no gateway named far"],
    ["{ model: s.up, outputs: { query: [{ amont: 1 }] } }", "Did you mean `amount`?"],
    ["{ model: s.up, outputs: { ctes: { c: [] } } }", "no top-level CTE `c`"],
    [withInput("[{ amont: 1 }]"), "Did you mean `amount`?"],
    [withInput("[{ amount: 1, AMOUNT: 2 }]"), "twice"],
    [withInput("[{ amount: [1] }]"), "does not fit the type"],
    [withInput("{ rows: [{ amount: [x] }], columns: { amount: 'int[]' } }"), "cannot hold"],
    [withInput("[1]"), "A row must map"],
    [withInput("null"), "For no rows"],
    [withInput("{ rows: [], query: SELECT 1 }"), "cannot be used with"],
    [withInput("{ query: SELECT nothing }"), "nothing"],
    [withInput("{ path: gone.yaml }"), "There is no file gone.yaml"],
    [withInput("{ rows: [], format: xml }"), "Use yaml or csv"],
    [withInput("{ rows: [{ amount: 1 }], columns: { amount: moneybag } }"), "does not have"],
    [withInput("{ rows: [], columns: { amount: 'decimal(' } }"), "decimal("],
    [withInput('{ rows: "amount\\n1,2", format: csv }'), "This CSV cannot be read"],
    [withInput("{ rows: amount, format: csv, csv_settings: { thousands: x } }"), "`thousands` is not a key"],
    [withInput("{ rows: amount, format: csv, csv_settings: { sep: '' } }"), "This CSV cannot be read"],
  ] as const;
  const yaml = [...cases.map(([text], i) => `t${i}: ${text}`), `sound: ${withInput("[]")}`].join("\n");
  const results = await runTests(project, yaml);
  for (const [i, [, words]] of cases.entries()) {
    const [failure] = results[i]?.failures ?? [];
    expect.soft(`${failure?.message} ${failure?.hint}`).toContain(words);
    expect.soft(failure?.location).toMatchObject({ file: "tests/test_it.yaml" });
    if (words !== "This CSV cannot be read") expect.soft(failure?.location?.line).toBe(i + 1);
  }
  expect(results.at(-1)?.status).toBe("passed");
});
