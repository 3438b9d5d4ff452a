import { applyPlan, createPlan, runEnvironment } from "@sqlweft/core";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { openRig } from "../safety/rig.ts";
import { amounts, createShop, DAILY, doubleAmounts, objects, total, value } from "./shop.ts";

describe.each(ENGINES)("runs on %s", (engine) => {
  test("a run executes what was planned, not the working copy", async () => {
    const project = await createShop(engine);
    await project.apply();
    doubleAmounts(project);
    expect(await project.run({ executionTime: "2024-01-08 23:00" })).toMatchObject({
      status: "nothingToDo",
      nextDue: Date.UTC(2024, 0, 9),
    });
    await project.run({ executionTime: "2024-01-10" });
    expect(await total(project)).toBe("45");
  });

  test("a failure stops only what is downstream, and the next run goes on", async () => {
    const checked =
      "kind INCREMENTAL_BY_TIME_RANGE (time_column day, batch_size 1), audits (not_null(columns := (amount)))";
    const project = await createShop(engine, { orders: checked });
    project.model("shop.days", DAILY, "SELECT day FROM raw.orders");
    await project.apply();
    await project.sql("UPDATE raw.orders SET amount = NULL WHERE id = 9");
    project.now = "2024-01-11";
    await expect(project.run()).rejects.toThrow(/shop.orders failed audit not_null/);
    expect([await amounts(project), await total(project)]).toEqual([[1, 2, 3, 4, 5, 6, 7, 8], "28"]);
    expect(await value(project, "SELECT count(*) FROM shop.days")).toBe("10");
    await project.sql("UPDATE raw.orders SET amount = 9 WHERE id = 9");
    await project.run();
    expect(await total(project)).toBe("55");
  });

  test("lookback and allow_partials compute intervals again", async () => {
    const orders = "kind INCREMENTAL_BY_TIME_RANGE (time_column day, lookback 1), allow_partials true";
    const project = await createShop(engine, { orders });
    await project.apply();
    await project.sql("UPDATE raw.orders SET amount = amount + 100");
    await project.run({ executionTime: "2024-01-08 12:00", ignoreCron: true });
    expect(await amounts(project)).toEqual([1, 2, 3, 4, 5, 6, 107, 108]);
    await project.sql("UPDATE raw.orders SET amount = 0 WHERE id = 8");
    await project.run({ executionTime: "2024-01-09" });
    expect(await amounts(project)).toEqual([1, 2, 3, 4, 5, 6, 107, 0]);
  });

  test("a selection runs its parents, unless told not to", async () => {
    const project = await createShop(engine);
    await project.apply();
    project.now = "2024-01-09";
    await project.run({ selectModels: ["shop.report"], noAutoUpstream: true });
    expect(await amounts(project)).toHaveLength(7);
    await project.run({ selectModels: ["shop.orders"] });
    expect([(await amounts(project)).length, await total(project)]).toEqual([8, "28"]);
    const missing = await project.open((open) => open.checkIntervals({ executionTime: project.now }));
    expect(missing.map(({ model }) => model)).toEqual(["shop.total"]);
  });

  test("a run notices a plan that was applied during its last model", async () => {
    const project = await createShop(engine);
    await project.apply();
    project.model("shop.extra", "kind FULL", "SELECT 1 AS n");
    const rig = await openRig(project);
    const plan = await createPlan(rig.services, await rig.load(), { executionTime: project.now });
    const { native } = rig.services.runtimes;
    const render: typeof native.render = async (scope, template, context) => {
      if (context.model?.name === "shop.total") await applyPlan(rig.services, plan);
      return native.render(scope, template, context);
    };
    const services = { ...rig.services, runtimes: { native: { ...native, render } } };
    const result = await runEnvironment(services, { executionTime: "2024-01-09", exitOnEnvironmentUpdate: true });
    expect(result.status).toBe("environmentUpdated");
  });

  test("a column's name may be longer than the engine keeps", async () => {
    const project = await createShop(engine);
    const long = "k".repeat(70);
    const properties = `kind INCREMENTAL_BY_UNIQUE_KEY (unique_key ${long}), columns (${long} INT, day DATE)`;
    project.model("shop.last", properties, `SELECT 1 AS ${long}, @end_date AS day`);
    await project.apply();
    await project.run({ executionTime: "2024-01-09" });
    expect(await project.sql("SELECT * FROM shop.last")).toEqual([["1", "2024-01-08"]]);
  });

  test("statements run around plans and runs that have work", async () => {
    const note = (text: string) => `INSERT INTO raw.log VALUES ('${text} ' || @this_env)`;
    const project = await createShop(engine, { config: { before_all: [note("before")], after_all: [note("after")] } });
    await project.sql("CREATE TABLE raw.log (line TEXT)");
    await project.apply();
    await project.run();
    await project.run({ executionTime: "2024-01-09" });
    expect(await project.sql("SELECT line, count(*) FROM raw.log GROUP BY 1 ORDER BY 1")).toEqual([
      ["after prod", "2"],
      ["before prod", "2"],
    ]);
  });

  test("the janitor keeps tables within their TTL and those under an outside view", async () => {
    const project = await createShop(engine);
    await project.apply();
    const old = await project.open((open) => open.tableName("shop.total"));
    await project.sql(`CREATE VIEW raw.mine AS SELECT * FROM ${old}`);
    doubleAmounts(project);
    await project.apply();
    expect(await project.open((open) => open.janitor())).toEqual({ environments: 0, tables: 0 });
    expect(await project.open((open) => open.janitor({ ignoreTtl: true }))).toEqual({ environments: 0, tables: 2 });
    expect(await value(project, "SELECT total FROM raw.mine")).toBe("28");
    await expect(project.open((open) => open.destroy())).rejects.toThrow(/raw.mine reads it/);
    expect(await total(project)).toBe("56");
    await project.sql("DROP VIEW raw.mine");
    await project.open((open) => open.destroy());
    const schemas = await project.sql(
      "SELECT DISTINCT table_schema FROM information_schema.tables WHERE table_schema ~ '(sqlmesh|shop|raw).*'",
    );
    expect(schemas).toEqual([["raw"]]);
  });

  test("an environment expires unless it is pinned", async () => {
    const project = await createShop(engine, {
      config: { environment_ttl: "in 0 seconds", pinned_environments: ["qa"] },
    });
    await project.apply();
    for (const environment of ["dev", "qa"]) await project.apply({ environment, includeUnmodified: true });
    expect((await project.open((open) => open.janitor())).environments).toBe(1);
    expect([await objects(project, "shop__dev", "VIEW"), await total(project, "shop__qa")]).toEqual([[], "28"]);
  });
});
