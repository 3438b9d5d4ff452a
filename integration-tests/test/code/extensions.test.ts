import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { openProject } from "./project.ts";

const DAILY = "kind INCREMENTAL_BY_TIME_RANGE (time_column day, batch_size 1)";
const APPEND = `import { materialization } from "sqlweft";
export default materialization({
  properties: { copies: "number" },
  async write({ table, select, properties, query, interval }) {
    for (let i = 0; i < properties.copies; i++) await query("INSERT INTO " + table + " " + select);
    if (interval.start.getUTCDate() === 4) throw new Error("Not on the fourth.");
  },
});`;
const custom = (name) => `MODEL (name a.m,
  kind CUSTOM (materialization '${name}', materialization_properties ('copies' = 2), batch_size 1));
SELECT CAST(@start_ds AS DATE) AS day`;

describe.each(ENGINES)("%s", (type) => {
  test("a macro sees its parent's columns at run time, and a variable's text stays text", async () => {
    const files = {
      "macros/index.ts": `import { macro } from "sqlweft";
        export const total = macro({ args: { table: "table" }, async expand({ args, columnsOf, identifier }) {
          return (await columnsOf(args.table))?.map(({ name }) => identifier(name)).join(" + ") ?? "NULL";
        } });
        export const note = macro({ expand: ({ variables, literal }) => literal(variables.note + variables.end_ds) });`,
      "models/source.sql": 'MODEL (name a.source, kind FULL);\nSELECT 1 AS x, 2 AS "Y"',
      "models/m.sql": "MODEL (name a.m, kind FULL);\nSELECT @total(a.source) AS total, @note() AS note FROM a.source",
    };
    const project = await openProject(type, files, { variables: { note: "it's @x; \\ " } });
    await project.apply();
    expect(await project.sql("SELECT * FROM a.m")).toEqual([["3", "it's @x; \\ 2024-01-02"]]);
  });

  test("a signal holds intervals back, from the model's children too, until they are ready", async () => {
    const project = await openProject(type, {
      "signals/landed.ts": `import { signal } from "sqlweft";
        export default signal({ args: { source: "string" }, async check({ args, intervals, query, literal }) {
          const [{ day }] = await query("SELECT day FROM raw.loads WHERE source = " + literal(args.source));
          return intervals.filter(({ start }) => start <= new Date(day));
        } });`,
      "models/m.sql": `MODEL (name a.m, ${DAILY}, signals (landed(source := 'shop')));\nSELECT CAST(@start_ds AS DATE) AS day`,
      "models/child.sql": `MODEL (name a.child, ${DAILY});\nSELECT day FROM a.m WHERE day BETWEEN @start_date AND @end_date`,
    });
    const days = async () => (await project.sql("SELECT day FROM a.child ORDER BY day")).flat();
    await project.sql("CREATE SCHEMA raw");
    await project.sql("CREATE TABLE raw.loads AS SELECT 'shop' AS source, DATE '2024-01-02' AS day");
    await project.apply();
    await project.run("2024-01-05");
    expect(await days()).toEqual(["2024-01-01", "2024-01-02"]);
    await project.sql("UPDATE raw.loads SET day = DATE '2024-01-03'");
    await project.run("2024-01-05");
    expect(await days()).toEqual(["2024-01-01", "2024-01-02", "2024-01-03"]);
  });

  test("a materialization writes each batch in a transaction", async () => {
    const project = await openProject(type, { "materializations/append.ts": APPEND, "models/m.sql": custom("append") });
    await project.apply();
    await expect(project.run("2024-01-05")).rejects.toMatchObject({
      message: expect.stringContaining("Not on the fourth."),
      location: { file: "materializations/append.ts", line: 6 },
    });
    expect(await project.sql("SELECT COUNT(*), MAX(day) FROM a.m")).toEqual([["6", "2024-01-03"]]);
  });

  test("state that names a package which is gone still opens", async () => {
    const project = await openProject(type, {
      "node_modules/appender/package.json": '{ "type": "module", "exports": "./index.js" }',
      "node_modules/appender/index.js": APPEND.replace('"sqlweft"', '"./sqlweft.js"'),
      "node_modules/appender/sqlweft.js": `export const materialization = (options) =>
        ({ defines: "materialization", [Symbol.for("sqlweft.options")]: options });`,
      "models/m.sql": custom("appender"),
    });
    await project.apply();
    expect(await project.sql("SELECT COUNT(*) FROM a.m")).toEqual([["4"]]);
    rmSync(join(project.root, "node_modules"), { recursive: true });
    await expect(project.run("2024-01-04")).rejects.toThrow("`appender`, which is not installed");
    project.write({ "models/m.sql": "MODEL (name a.m, kind FULL);\nSELECT 1 AS id" });
    await project.apply();
    expect(await project.sql("SELECT * FROM a.m")).toEqual([["1"]]);
  });
});
