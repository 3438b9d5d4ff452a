import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import {
  addTax,
  amounts,
  backfilled,
  createShop,
  DAILY,
  doubleAmounts,
  objects,
  summary,
  total,
  value,
} from "./shop.ts";

describe.each(ENGINES)("plans on %s", (engine) => {
  test("a breaking change is built in dev, promoted and undone without computing again", async () => {
    const project = await createShop(engine);
    await project.apply();
    expect((await project.plan()).steps).toEqual([]);
    doubleAmounts(project);
    expect(summary(await project.apply({ environment: "dev" }))).toEqual([
      "shop.orders direct breaking",
      "shop.report indirect breaking",
      "shop.total indirect breaking",
    ]);
    expect([await total(project), await total(project, "shop__dev")]).toEqual(["28", "56"]);
    expect(backfilled(await project.apply())).toEqual([]);
    expect(await total(project)).toBe("56");
    expect(
      backfilled(
        await project.open(async (open) => {
          const plan = await open.planRevert({ executionTime: project.now });
          await open.apply(plan);
          return plan;
        }),
      ),
    ).toEqual([]);
    expect(await total(project)).toBe("28");
  });

  test("an added column leaves tables downstream alone, and they go on from the new parent", async () => {
    const project = await createShop(engine);
    await project.apply();
    addTax(project);
    expect(backfilled(await project.apply())).toEqual(["shop.orders", "shop.report"]);
    await project.open((open) => open.janitor({ ignoreTtl: true }));
    expect(await objects(project, "sqlmesh__shop", "BASE TABLE")).toHaveLength(2);
    await project.run({ executionTime: "2024-01-09" });
    expect(await total(project)).toBe("36");
  });

  test("a column added to a seed is non-breaking, unless a value changes too", async () => {
    const project = await createShop(engine);
    project.model("shop.cities", "kind SEED (path '../cities.csv')");
    project.model("shop.names", "kind FULL", "SELECT name FROM shop.cities");
    project.write("cities.csv", "id,name\n1,Oslo\n2,NULL\n");
    await project.apply();
    expect(await project.sql("SELECT name FROM shop.names ORDER BY 1")).toEqual([["Oslo"], [null]]);
    project.write("cities.csv", "id,size,name\n1,5,Oslo\n2,6,NULL\n");
    expect(backfilled(await project.plan())).toEqual(["shop.cities"]);
    project.write("cities.csv", "id,size,name\n1,5,Oslo\n2,6,Rome\n");
    expect(backfilled(await project.plan())).toEqual(["shop.cities", "shop.names"]);
  });

  test("a manual category decides what is rebuilt, and is remembered for prod", async () => {
    const project = await createShop(engine, { config: { plan: { auto_categorize_changes: { sql: "off" } } } });
    await project.apply();
    doubleAmounts(project);
    expect((await project.plan({ environment: "dev" })).changes[0]?.needsCategory).toBe(true);
    await project.apply({ environment: "dev", categories: { "shop.orders": "nonBreaking" } });
    const plan = await project.apply();
    expect(plan.changes[0]).toMatchObject({ category: "nonBreaking", needsCategory: undefined });
    expect([await amounts(project), await total(project)]).toEqual([[2, 4, 6, 8, 10, 12, 14], "28"]);
  });

  test("prod fills what a short dev range left out, and recomputes what was built on it", async () => {
    const project = await createShop(engine);
    await project.apply();
    doubleAmounts(project);
    await project.apply({ environment: "dev", start: "2024-01-06" });
    expect(await total(project, "shop__dev")).toBe("26");
    await project.apply();
    expect(await total(project)).toBe("56");
  });

  test("prod is never given a gap", async () => {
    const project = await createShop(engine);
    await project.apply();
    doubleAmounts(project);
    await expect(project.plan({ skipBackfill: true })).rejects.toThrow(/shop.orders would have a gap in prod/);
    await expect(project.plan({ start: "2024-01-05" })).rejects.toThrow(/only with --restate-model/);
    await project.apply({ executionTime: "2024-01-03" });
    expect(await total(project)).toBe("56");
  });

  test("without an execution time, a plan goes only as far as prod has come", async () => {
    const project = await createShop(engine);
    await project.apply();
    expect((await project.plan({ executionTime: undefined })).steps).toEqual([]);
    doubleAmounts(project);
    await project.apply({ executionTime: undefined });
    expect(await total(project)).toBe("56");
    await project.apply({ executionTime: undefined, run: true });
    expect(await total(project)).toBe("992");
  });

  test("a selection takes only its own changes", async () => {
    const project = await createShop(engine);
    await project.apply();
    doubleAmounts(project);
    project.edit("models/shop.total.sql", "sum(amount)", "max(amount)");
    expect(summary(await project.apply({ selectModels: ["shop.total"] }))).toEqual(["shop.total direct breaking"]);
    expect(await total(project)).toBe("7");
    await project.apply({ environment: "dev", backfillModels: ["shop.orders"] });
    expect(await amounts(project, "shop__dev.orders")).toEqual([2, 4, 6, 8, 10, 12, 14]);
    await project.apply({ environment: "qa", selectModels: ["shop.orders"] });
    for (const schema of ["shop__dev", "shop__qa"]) expect(await objects(project, schema, "VIEW")).toEqual(["orders"]);
    await project.apply({ environment: "dev" });
    expect(await total(project, "shop__dev")).toBe("14");
  });

  test("a new audit is run on the rows that are there", async () => {
    const project = await createShop(engine);
    await project.apply();
    project.edit("models/shop.orders.sql", DAILY, `${DAILY}, audits (forall(criteria := (amount <> 3)))`);
    await expect(project.apply()).rejects.toThrow(/shop.orders failed audit forall \(1 row\)/);
    project.edit("models/shop.orders.sql", "<> 3", "<> 30");
    const plan = await project.apply();
    expect([summary(plan), backfilled(plan)]).toEqual([["shop.orders metadata"], []]);
  });

  test("a removed model loses its view, unless another still reads it", async () => {
    const project = await createShop(engine);
    await project.apply();
    project.delete("models/shop.report.sql");
    await expect(project.plan()).rejects.toThrow(/shop.report was removed, but shop.total still reads it/);
    project.delete("models/shop.total.sql");
    await project.apply();
    expect(await objects(project, "shop", "VIEW")).toEqual(["orders"]);
  });

  test("a plan is refused once its environment or tables have moved", async () => {
    const project = await createShop(engine);
    await project.apply();
    doubleAmounts(project);
    const beforeRun = await project.plan();
    await project.run({ executionTime: "2024-01-09" });
    await expect(project.open((open) => open.apply(beforeRun))).rejects.toThrow(/A run has added intervals/);
    const beforePlan = await project.plan();
    addTax(project);
    await project.apply();
    await expect(project.open((open) => open.apply(beforePlan))).rejects.toThrow(/prod has changed/);
    expect(await total(project)).toBe("72");
  });

  test("an outside table in a model's place stops the plan, and an outside view is listed", async () => {
    const project = await createShop(engine);
    await project.sql("CREATE SCHEMA shop; CREATE TABLE shop.total AS SELECT 1 AS total");
    await expect(project.apply()).rejects.toThrow(/shop.total is a table that Weft did not make/);
    await project.sql("DROP TABLE shop.total; CREATE VIEW shop.total AS SELECT 1 AS total");
    const views = (await project.apply()).steps.flatMap((step) => (step.kind === "promote" ? step.views : []));
    expect(views.filter(({ replaces }) => replaces).map(({ model }) => model)).toEqual(["shop.total"]);
    expect(await total(project)).toBe("28");
  });

  test("--adopt goes on from an outside table's rows, and keeps what it replaces", async () => {
    const project = await createShop(engine);
    await project.apply({ environment: "dev" });
    await project.sql(`CREATE SCHEMA shop; CREATE TABLE shop.total AS SELECT 1 AS total;
      CREATE TABLE shop.orders AS SELECT id, day, 100 AS amount FROM raw.orders WHERE id <= 4`);
    await expect(project.plan()).rejects.toMatchObject({ hint: expect.stringContaining("--adopt") });
    const views = (await project.apply({ adopt: true })).steps.flatMap((step) =>
      step.kind === "promote" ? step.views : [],
    );
    expect([await amounts(project), await total(project)]).toEqual([[100, 100, 100, 4, 5, 6, 7], "322"]);
    expect(await value(project, `SELECT total FROM sqlmesh__shop.${views.at(-1)?.keptAs?.name}`)).toBe("1");
    expect((await project.plan()).steps).toEqual([]);
  });

  test("a table or view that someone dropped is made again", async () => {
    const project = await createShop(engine);
    await project.apply();
    const table = await project.open((open) => open.tableName("shop.total"));
    await project.sql(`DROP VIEW shop.total; DROP TABLE ${table}`);
    await project.apply();
    expect(await total(project)).toBe("28");
  });

  test("a model that reads itself needs no declared columns", async () => {
    const project = await createShop(engine);
    project.model(
      "shop.running",
      "kind INCREMENTAL_BY_TIME_RANGE (time_column day, batch_size 1)",
      `SELECT o.day, o.amount + coalesce(r.amount, 0) AS amount FROM shop.orders AS o
       LEFT JOIN shop.running AS r ON r.day = o.day - 1 WHERE o.day BETWEEN @start_date AND @end_date`,
    );
    await project.apply();
    expect(await amounts(project, "shop.running")).toEqual([1, 3, 6, 10, 15, 21, 28]);
    await project.sql("UPDATE raw.orders SET amount = 105 WHERE id = 5");
    await project.apply({ restateModels: ["shop.orders"], start: "2024-01-05", end: "2024-01-05" });
    expect(await amounts(project, "shop.running")).toEqual([1, 3, 6, 10, 115, 121, 128]);
  });

  test("an engine's error points into the model's file", async () => {
    const project = await createShop(engine);
    project.model("shop.bad", "kind FULL", "SELECT o.day,\n  missing_column\nFROM shop.orders AS o");
    await expect(project.apply()).rejects.toMatchObject({
      location: { file: "models/shop.bad.sql", line: 7, column: 3 },
    });
    expect(await objects(project, "shop", "VIEW")).toEqual([]);
  });

  test("a syntax error stops the plan before anything is built", async () => {
    const project = await createShop(engine);
    project.model("shop.bad", "kind FULL", "SELECT day\nFROM shop.orders WHERE AND");
    await expect(project.apply()).rejects.toMatchObject({
      message: expect.stringMatching(/^shop.bad: .*syntax error/),
      location: { file: "models/shop.bad.sql", line: 7, column: 24 },
    });
    expect(await objects(project, "sqlmesh__shop", "BASE TABLE")).toEqual([]);
  });

  test("an embedded model is inlined, and an audit may read a descendant", async () => {
    const project = await createShop(engine);
    project.edit("models/shop.report.sql", "VIEW", "EMBEDDED");
    project.edit("models/shop.orders.sql", DAILY, `${DAILY}, audits (adds_up)`);
    project.write(
      "audits/a.sql",
      "AUDIT (name adds_up);\nSELECT * FROM shop.total WHERE total <> (SELECT sum(amount) FROM shop.orders)",
    );
    await project.apply();
    expect([await total(project), await objects(project, "shop", "VIEW")]).toEqual(["28", ["orders", "total"]]);
    expect(project.events).toContainEqual(expect.objectContaining({ audit: "adds_up", failingRows: 0 }));
  });

  test("a TO_CHAR time format works on Postgres, and gets a warning on DuckDB", async () => {
    const project = await createShop(engine);
    const kind = "kind INCREMENTAL_BY_TIME_RANGE (time_column (ds, 'YYYY-MM-dd'))";
    project.model("shop.texts", kind, "SELECT day::TEXT AS ds FROM raw.orders");
    await project.apply();
    const hints = project.events.flatMap((event) => (event.type === "warning" ? [event.hint] : []));
    const count = await value(project, "SELECT count(*) FROM shop.texts");
    expect([count, hints]).toEqual(engine === "duckdb" ? ["0", ["Write '%Y-%m-%d'."]] : ["7", []]);
  });

  test("a five-minute cron from 1970 is one range", async () => {
    const project = await createShop(engine);
    project.model("shop.ticks", `${DAILY}, cron '*/5 * * * *', start '1970-01-01'`, "SELECT day FROM raw.orders");
    const step = (await project.apply()).steps.find((each) => each.kind === "backfill" && each.model === "shop.ticks");
    expect(step).toMatchObject({ intervals: [{ start: 0, end: Date.UTC(2024, 0, 8) }], batches: 1 });
    expect(await value(project, "SELECT count(*) FROM shop.ticks")).toBe("7");
  });
});
