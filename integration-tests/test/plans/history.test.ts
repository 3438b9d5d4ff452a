// Ways in which production could end up with too few rows, too many, or stale ones.
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { amounts, createShop, DAILY, doubleAmounts, FORWARD_ONLY, ORDERS, total, value } from "./shop.ts";

const NOT_NULL = "audits (not_null(columns := (amount)))";
const COPY = "SELECT day, amount FROM shop.orders";
const WEEK = [1, 2, 3, 4, 5, 6, 7];

describe.each(ENGINES)("production's history on %s", (engine) => {
  test("a model with no start keeps its beginning through a restatement", async () => {
    const orders = "kind INCREMENTAL_BY_UNIQUE_KEY (unique_key id, auto_restatement_cron '0 0 8 * *')";
    const project = await createShop(engine, { orders, config: { model_defaults: { dialect: engine } } });
    await project.apply({ executionTime: "2024-01-02" });
    await project.run({ executionTime: "2024-01-07" });
    await project.run();
    expect(await amounts(project)).toEqual(WEEK);
  });

  test("a fix after a failed restatement is built as far as the old table went", async () => {
    const project = await createShop(engine, { orders: `${DAILY}, ${NOT_NULL}` });
    await project.apply();
    await project.sql("UPDATE raw.orders SET amount = NULL WHERE id = 5");
    await expect(project.apply({ restateModels: ["shop.orders"], start: "2024-01-03" })).rejects.toThrow(/not_null/);
    project.edit("models/shop.orders.sql", "amount FROM", "coalesce(amount, 5) AS amount FROM");
    await project.apply({ executionTime: undefined });
    expect(await amounts(project)).toEqual(WEEK);
  });

  test("a table that starts again keeps its rows until every batch has passed", async () => {
    const project = await createShop(engine, {
      orders: `kind INCREMENTAL_BY_UNIQUE_KEY (unique_key id, batch_size 2), ${NOT_NULL}`,
    });
    await project.apply();
    await project.sql("UPDATE raw.orders SET amount = NULL WHERE id = 5");
    await expect(project.apply({ restateModels: ["shop.orders"] })).rejects.toThrow(/not_null/);
    expect(await amounts(project)).toEqual(WEEK);
    await project.sql("UPDATE raw.orders SET amount = 50 WHERE id = 5");
    await project.run();
    expect(await amounts(project)).toEqual([1, 2, 3, 4, 50, 6, 7]);
  });

  test("a month is computed from all its days, whatever --start says", async () => {
    const project = await createShop(engine);
    const month =
      "SELECT min(day) AS day, sum(amount)::INT AS amount FROM shop.orders WHERE day BETWEEN @start_date AND @end_date";
    project.model("shop.months", `${DAILY}, cron '@monthly'`, month);
    await project.apply();
    project.now = "2024-02-01";
    await project.run({ start: "2024-01-25" });
    expect(await amounts(project, "shop.months")).toEqual([496]);
    doubleAmounts(project);
    await project.apply({ environment: "dev", start: "2024-01-25" });
    await project.apply();
    expect(await amounts(project, "shop.months")).toEqual([992]);
  });

  test.each([{ start: "2024-01-06" }, { end: "2024-01-03" }])(
    "what dev computed with %o does not reach prod",
    async (range) => {
      const project = await createShop(engine);
      project.model("shop.shares", DAILY, "SELECT day, total AS amount FROM shop.orders, shop.total");
      project.model("shop.so_far", "kind FULL", "SELECT count(*) AS n FROM raw.orders WHERE day <= @end_date");
      await project.apply({ environment: "dev", ...range });
      await project.apply();
      expect(await amounts(project, "shop.shares")).toEqual(WEEK.map(() => 28));
      expect(await value(project, "SELECT n FROM shop.so_far")).toBe("7");
    },
  );

  test("a pinned table is left alone by dev, and goes on from its rows in prod", async () => {
    const project = await createShop(engine, { orders: `${FORWARD_ONLY}, physical_version 'abc'` });
    await project.sql(`CREATE SCHEMA sqlmesh__shop;
      CREATE TABLE sqlmesh__shop.shop__orders__abc AS SELECT id, day, 100 AS amount FROM raw.orders WHERE id <= 3`);
    await project.apply({ environment: "dev" });
    expect(await amounts(project, "sqlmesh__shop.shop__orders__abc")).toEqual([100, 100, 100]);
    doubleAmounts(project);
    await project.apply();
    expect(await amounts(project)).toEqual([100, 100, 6, 8, 10, 12, 14]);
    expect((await project.plan()).steps).toEqual([]);
  });

  test("a FULL model is built before its first interval is complete", async () => {
    const project = await createShop(engine);
    project.edit("models/shop.total.sql", "kind FULL", "kind FULL, cron '@monthly'");
    await project.apply();
    expect([await total(project), (await project.plan()).steps]).toEqual(["28", []]);
    await project.run({ executionTime: "2024-02-01" });
    expect(await total(project)).toBe("496");
  });

  test("dev sees another project as prod has it now", async () => {
    const project = await createShop(engine);
    const deploy = async (name: string, query: string, environment = "prod") => {
      project.delete("models");
      project.configure({ project: name });
      project.model(`s.${name}`, "kind FULL", query);
      await project.apply({ environment });
    };
    await deploy("one", "SELECT 1 AS v");
    await deploy("two", "SELECT v * 2 AS v FROM s.one");
    await deploy("one", "SELECT 7 AS v", "dev");
    await deploy("two", "SELECT v * 10 AS v FROM s.one");
    await deploy("one", "SELECT 7 AS v", "dev");
    expect(await project.sql("SELECT p.v, d.v FROM s.two AS p, s__dev.two AS d")).toEqual([["10", "70"]]);
  });

  test("dev does not write to prod's table under looser audits", async () => {
    const project = await createShop(engine, { orders: `${DAILY}, ${NOT_NULL}` });
    await project.apply();
    await project.sql("UPDATE raw.orders SET amount = NULL WHERE id = 8");
    project.model("shop.orders", DAILY, ORDERS);
    project.now = "2024-01-09";
    await project.apply({ environment: "dev" });
    await project.run({ environment: "dev" });
    expect(await amounts(project)).toEqual(WEEK);
  });

  test("intervals that dev only marked as loaded are computed for prod", async () => {
    const project = await createShop(engine);
    await project.apply();
    doubleAmounts(project);
    await project.apply({ environment: "dev", emptyBackfill: true });
    await project.run({ environment: "dev", executionTime: "2024-01-09" });
    expect(await amounts(project, "shop__dev.orders")).toEqual([16]);
    expect((await project.plan({ environment: "dev" })).steps).toEqual([]);
    await project.apply();
    expect(await total(project)).toBe("56");
  });

  test("another time column cannot be forward-only, and the plan says so", async () => {
    const project = await createShop(engine, { orders: FORWARD_ONLY });
    await project.apply();
    project.edit("models/shop.orders.sql", "time_column day", "time_column placed, lookback 2");
    project.edit("models/shop.orders.sql", " FROM raw", ", day AS placed FROM raw");
    expect((await project.apply()).warnings[0]?.message).toMatch(/cannot be forward-only/);
    await project.run({ executionTime: "2024-01-09" });
    expect(await amounts(project)).toEqual([...WEEK, 8]);
  });

  test("--effective-from outlasts --skip-backfill", async () => {
    const project = await createShop(engine, { orders: FORWARD_ONLY });
    await project.apply();
    doubleAmounts(project);
    await project.apply({ effectiveFrom: "2024-01-06", skipBackfill: true });
    await project.run();
    expect(await amounts(project)).toEqual([1, 2, 3, 4, 5, 12, 14]);
  });

  test("an automatic restatement reaches tables built in dev", async () => {
    const project = await createShop(engine, {
      orders: "kind INCREMENTAL_BY_TIME_RANGE (time_column day, auto_restatement_cron '0 5 * * *')",
    });
    await project.apply();
    project.model("shop.copy", DAILY, COPY);
    await project.apply({ environment: "dev" });
    await project.sql("UPDATE raw.orders SET amount = 0 WHERE id = 1");
    await project.run({ executionTime: "2024-01-08 06:00" });
    await project.apply();
    expect(await amounts(project, "shop.copy")).toEqual([0, ...WEEK.slice(1)]);
  });

  test("a longer interval unit does not append loaded hours again", async () => {
    const project = await createShop(engine);
    const hours =
      "SELECT h FROM generate_series(TIMESTAMP '2024-01-01', TIMESTAMP '2024-01-10', INTERVAL '1 hour') AS t(h) WHERE h BETWEEN @start_ts AND @end_ts";
    project.model("shop.hours", "kind INCREMENTAL_UNMANAGED, cron '@hourly'", hours);
    await project.apply({ executionTime: "2024-01-02 12:00" });
    project.edit("models/shop.hours.sql", "@hourly", "@daily");
    await project.apply({ executionTime: "2024-01-03" });
    expect(await value(project, "SELECT count(*) FROM shop.hours")).toBe("48");
  });

  test("a table that is made anew in place cannot skip its backfill", async () => {
    const project = await createShop(engine, { config: { virtual_environment_mode: "dev_only" } });
    await project.apply();
    project.edit("models/shop.orders.sql", DAILY, "kind FULL");
    await expect(project.plan({ skipBackfill: true })).rejects.toThrow(/would have a gap/);
  });
});
