import { describe, expect, test } from "vitest";
import { createDatabase, ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { outcomes, projectTestedOn, runTests, wrongRows } from "./support.ts";

describe.each(ENGINES)("on %s", (type) => {
  test("order counts only under ORDER BY, and duplicates always do", async () => {
    const project = await projectTestedOn(type);
    project.model("s.any", "kind FULL", "SELECT id FROM (SELECT id FROM raw.t ORDER BY id) AS t");
    project.model("s.sorted", "kind FULL", "SELECT id FROM raw.t ORDER BY id DESC -- newest first");
    const expecting = (model: string, ...ids: number[]) =>
      `{ model: ${model}, inputs: { raw.t: [{ id: 1 }, { id: 2 }, { id: 1 }] }, outputs: { query: [${ids.map((id) => `{ id: ${id} }`)}] } }`;
    const yaml = `
shuffled: ${expecting("s.any", 1, 2, 1)}
fewer: ${expecting("s.any", 1, 2)}
more: ${expecting("s.any", 1, 2, 1, 2)}
sorted: ${expecting("s.sorted", 2, 1, 1)}
unsorted: ${expecting("s.sorted", 1, 1, 2)}`;
    expect(await outcomes(project, yaml)).toEqual({
      shuffled: "passed",
      fewer: wrongRows("s.any", "1 unexpected"),
      more: wrongRows("s.any", "1 missing"),
      sorted: "passed",
      unsorted: "s.sorted gives the expected rows in another order.",
    });
  });

  test("CTEs are tested one by one, and partial leaves columns out", async () => {
    const project = await projectTestedOn(type);
    project.model(
      "s.m",
      "kind FULL",
      `WITH RECURSIVE Up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 2),
"Big Ones" AS (SELECT n, n * 10 AS big FROM up)
SELECT SUM(big) AS total, 'x' AS note FROM "Big Ones"`,
    );
    const yaml = `
all:
  model: s.m
  outputs:
    partial: true
    ctes: { up: [{ n: 1 }, { n: 2 }], Big Ones: [{ big: 10 }, { big: 20 }] }
    query: [{ total: 30 }]
one: { model: s.m, outputs: { query: { partial: true, rows: [{ total: 30 }] }, ctes: { Big Ones: [{ n: 1 }, { n: 2 }] } } }
overruled: { model: s.m, outputs: { partial: true, query: { partial: false, rows: [{ total: 30 }] } } }
none: { model: s.m, outputs: { partial: true, query: [] } }`;
    expect(await outcomes(project, yaml)).toEqual({
      all: "passed",
      one: wrongRows("The CTE Big Ones of s.m", "2 different"),
      overruled: wrongRows("s.m"),
      none: wrongRows("s.m", "1 unexpected"),
    });
  });

  test("execution_time freezes the clock", async () => {
    const project = await projectTestedOn(type);
    project.model(
      "s.m",
      "kind FULL",
      `SELECT CURRENT_DATE, now() AS a, current_timestamp AS b, LOCALTIMESTAMP AS c, LOCALTIME AS d, 'now()' AS e,
  @execution_ds AS f, EXTRACT(YEAR FROM CURRENT_DATE) AS g, COALESCE(NULL, CURRENT_DATE, NULL) - 1 AS h,
  age(TIMESTAMP '2022-12-30') AS i`,
    );
    const at = "2023-01-01 10:05:03";
    const row = `{ current_date: 2023-01-01, a: ${at}, b: ${at}, c: ${at}, d: "10:05:03", e: now(), f: 2023-01-01, g: 2023, h: 2022-12-31, i: 2 days }`;
    const yaml = `
frozen: { model: s.m, vars: { execution_time: "2023-01-01 12:05:03+02:00" }, outputs: { query: [${row}] } }
running: { model: s.m, outputs: { query: [${row}] } }`;
    expect(await outcomes(project, yaml)).toEqual({ frozen: "passed", running: wrongRows("s.m") });
  });

  test("vars set the interval and override the project's variables, for one test", async () => {
    const project = await projectTestedOn(type, { variables: { rate: 2, layer: "s" } });
    project.model("s.part", "kind EMBEDDED", "SELECT day, n * @rate AS n FROM raw.t");
    project.model(
      "s.m",
      "kind INCREMENTAL_BY_TIME_RANGE (time_column day)",
      "SELECT day, n + @VAR('extra', 0) AS n FROM s.part WHERE day BETWEEN @start_date AND @end_date",
    );
    const inputs = "{ raw.t: [{ day: 1970-01-01, n: 1 }, { day: 2024-01-02, n: 5 }, { day: 2024-01-03, n: 7 }] }";
    const yaml = `
given:
  model: {{ var('layer') }}.m
  inputs: ${inputs}
  vars: { start: 2024-01-01, end: 2024-01-02, RATE: 3, extra: 100 }
  outputs: { query: [{ day: 2024-01-02, n: 115 }] }
defaults:
  model: s.m
  inputs: ${inputs}
  outputs: { query: [{ day: 1970-01-01, n: 2 }] }`;
    expect(await outcomes(project, yaml)).toEqual({ given: "passed", defaults: "passed" });
  });

  test("seeds, TypeScript models and models that read themselves", async () => {
    const project = await projectTestedOn(type, { variables: { rate: 2 } });
    project.write("seeds/items.csv", "id,price\n1,1.50\n2,3\n");
    project.model("s.items", "kind SEED (path '../seeds/items.csv'), columns (id INT, price DECIMAL(5, 2))");
    project.model("s.running", "kind INCREMENTAL_UNMANAGED, columns (n INT)", "SELECT MAX(n) + 1 AS n FROM s.running");
    project.write(
      "models/code.ts",
      `import { model } from "sqlweft";
export default model({
  name: "s.code", kind: "FULL", columns: { id: "int" }, depends_on: ["s.items"],
  async execute({ query, resolveTable, variables }) {
    const sql = "SELECT id FROM " + resolveTable("s.items");
    const [first, second] = await Promise.all([query(sql), query(sql)]);
    return [...first, ...second].map((row) => ({ id: Number(row.id) * Number(variables.rate) }));
  },
});`,
    );
    const yaml = `
seed: { model: s.items, outputs: { query: [{ id: 1, price: 1.5 }, { id: 2, price: 3 }] } }
wrong_seed: { model: s.items, outputs: { query: [{ id: 1, price: 1.5 }] } }
code: { model: s.code, vars: { rate: 10 }, inputs: { s.items: [{ id: 7 }] }, outputs: { query: [{ id: 70 }, { id: 70 }] } }
code_without_input: { model: s.code, outputs: { query: [] } }
itself: { model: s.running, inputs: { s.running: [{ n: 4 }] }, outputs: { query: [{ n: 5 }] } }
first_run: { model: s.running, outputs: { query: [{ n: null }] } }`;
    expect(await outcomes(project, yaml)).toEqual({
      seed: "passed",
      wrong_seed: wrongRows("s.items", "1 unexpected"),
      code: "passed",
      code_without_input: "s.code reads s.items, which is not among the test's inputs.",
      itself: "passed",
      first_run: "passed",
    });
  });
});

test("a Postgres model runs on DuckDB without the warehouse, or says to set test_connection", async () => {
  const project = await createProject("duckdb");
  const postgres = await createDatabase("postgres");
  try {
    project.configure({
      model_defaults: { dialect: "postgres" },
      gateways: {
        main: { connection: { type: "postgres", host: "127.0.0.1", port: 1, user: "u", password: "p", database: "d" } },
        real: { connection: project.database.connection, test_connection: postgres.connection },
      },
    });
    project.model("s.plain", "kind FULL", "SELECT n / 2 AS half, to_char(day, 'YYYY-MM') AS month FROM d.raw.t");
    project.model("s.search", "kind FULL", "SELECT to_tsvector('simple', 'Cats')::TEXT AS words");
    const [plain, search, onPostgres] = await runTests(
      project,
      `
plain: { model: s.plain, inputs: { raw.t: [{ n: 5, day: 2024-03-09 }] }, outputs: { query: [{ half: 2, month: 2024-03 }] } }
search: { model: s.search, outputs: { query: [{ words: "'cats':1" }] } }
on_postgres: { model: s.search, gateway: real, outputs: { query: [{ words: "'cats':1" }] } }`,
    );
    expect([plain, onPostgres]).toMatchObject([{ status: "passed" }, { status: "passed" }]);
    expect(search?.failures).toMatchObject([
      { location: { file: "models/s.search.sql", line: 6 }, hint: expect.stringContaining("`test_connection`") },
    ]);
  } finally {
    await postgres.remove();
  }
});

test("a project without tests opens no test connection", async () => {
  const project = await createProject("duckdb", { config: { default_test_connection: { type: "nonesuch" } } });
  project.model("s.m", "kind FULL", "SELECT 1 AS id");
  project.write("tests/rows.yaml", "not: [a test");
  expect((await project.plan()).changes).toHaveLength(1);
  project.write("tests/test_m.yaml", "t: { model: s.m, outputs: { query: [{ id: 1 }] } }");
  await expect(project.plan()).rejects.toThrow("Unit tests failed");
});
