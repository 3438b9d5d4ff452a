import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { createDbtMarket, createMarket, ODD, ODD_TWIN } from "../../test/orchestrators/market.ts";
import { startDriver } from "./driver.ts";

const python = startDriver();
afterAll(python.stop);

describe("Dagster", () => {
  const keysOf = ({ materialized }: { materialized: string[][] }) => materialized.map(([key]) => key);

  test("a native project's models are assets, and its audits are checks", async () => {
    const project = await createMarket();
    await project.weft("export", "dagster", "deploy");
    const file = join(project.root, "deploy", "weft_dagster.py");
    const execute = (time: string, rest: object = {}, config: object = {}) =>
      python.call("drive_dagster.execute", {
        file,
        name: "weft_market",
        config: { execution_time: time, ...config },
        ...rest,
      });

    const { assets, ticks } = await python.call("drive_dagster.describe", { file });
    const keyOf = (name: string) =>
      Object.keys(assets).find((key) => assets[key].metadata["dagster/table_name"] === name);
    expect(Object.keys(assets)).toHaveLength(7);
    expect(assets).toMatchObject({
      "raw/events": { materializable: false, description: "From the tills", checks: ["not_null"] },
      "raw/rates": { materializable: false },
      "shop/events": {
        parents: ["raw/events"],
        checks: ["not_null", "not_null_2"],
        group: "Marts",
        owners: ["team:data team"],
        description: 'Sales """ {{ raw }} \\',
        tags: { two_words: "" },
        metadata: {
          kind: "INCREMENTAL_BY_TIME_RANGE",
          cron: "@daily (UTC)",
          "dagster/column_schema": [["id", "unknown", "The sale"]],
        },
      },
      "shop/total": { parents: ["raw/rates", "shop/events"], checks: ["is_big"], group: "shop", materializable: true },
    });
    // 06:30 and 12:30 in Kathmandu.
    expect(ticks).toEqual([["2024-01-01T00:45:00+00:00", "2024-01-01T06:45:00+00:00"]]);

    // A name with a * picks no other model.
    expect(keysOf(await execute("2024-01-04", { assets: [keyOf(ODD)] }))).toEqual([keyOf(ODD)]);
    expect(await project.sql(`SELECT * FROM ${ODD}, ${ODD_TWIN}`)).toEqual([["2024-01-04", "2024-01-03"]]);

    // A parent that is due is built first, and reported although it was not selected.
    const subset = await execute("2024-01-04", { assets: ["shop/total"] });
    expect(keysOf(subset)).toEqual(["shop/events", "shop/total"]);
    expect(subset.checks).toMatchObject({
      "shop/events:not_null": [true, "ERROR", 0],
      "shop/total:is_big": [true, "WARN", 0],
    });
    expect(await project.sql("SELECT total FROM shop.total")).toEqual([["6"]]);

    // The monthly report has nothing due, and the row without a note is only a warning.
    const whole = await execute("2024-01-06");
    expect(whole.success).toBe(true);
    expect(keysOf(whole).sort()).toEqual([keyOf(ODD), keyOf(ODD_TWIN), "shop/events", "shop/total"].sort());
    expect(Object.fromEntries(whole.materialized)["shop/events"]).toMatchObject({
      batches: 2,
      rows_written: 2,
      interval_start: "2024-01-04T00:00:00.000Z",
      interval_end: "2024-01-06T00:00:00.000Z",
    });
    expect(whole.checks).toEqual({
      "raw/events:not_null": [true, "ERROR", 0],
      "shop/events:not_null": [true, "ERROR", 0],
      "shop/events:not_null_2": [false, "WARN", 1],
      "shop/total:is_big": [true, "WARN", 0],
    });
    expect(await project.sql("SELECT * FROM shop.total, shop.report")).toEqual([["15", "3"]]);
    expect(await execute("2024-01-06")).toEqual({ success: true, failures: [], materialized: [], checks: {} });

    // The audit blocks the 7th. The 6th stays, the total is left alone, and the other models are built.
    const blocked = await execute("2024-01-09");
    expect(blocked.failures).toEqual([expect.stringMatching(/shop\.events\.sql:\d+:\d+ {2}shop\.events failed audit/)]);
    expect(blocked.checks["shop/events:not_null"]).toEqual([false, "ERROR", 1]);
    expect(keysOf(blocked).sort()).toEqual([keyOf(ODD), keyOf(ODD_TWIN)].sort());
    expect(await project.sql("SELECT MAX(id), COUNT(*), MAX(total) FROM shop.events, shop.total")).toEqual([
      ["6", "6", "15"],
    ]);
    expect(python.log()).not.toContain("private");

    // A check that is selected alone builds nothing.
    const checked = await execute("2024-01-09", { checks: [[["shop", "events"], "not_null_2"]] });
    expect(checked).toMatchObject({ materialized: [], checks: { "shop/events:not_null_2": [false, "WARN", 1] } });

    const missing = await execute("2024-01-09", { env: { WEFT_EXECUTABLE: "no-such-weft" } });
    expect(missing.failures).toEqual([expect.stringContaining("Cannot find the program no-such-weft")]);
  });

  test("a dbt project runs between the user's own assets", async () => {
    const project = await createDbtMarket();
    await project.weft("export", "dagster", "--target", "main");
    const execute = (config: object) =>
      python.call("drive_dagster.execute_beside_own_assets", {
        file: join(project.root, "weft_dagster.py"),
        name: "weft_shop",
        config: { execution_time: "2024-01-09", ...config },
      });

    const first = await execute({});
    expect(keysOf(first)).toEqual(["lake/orders", "sales/orders", "publish"]);
    expect(first.checks).toEqual({ "sales/orders:unique_orders_id": [false, "WARN", 1] });
    expect(await project.sql("SELECT id FROM a.orders")).toEqual([["1"], ["1"]]);

    const again = await execute({ report_up_to_date: true });
    expect(keysOf(again)).toEqual(["lake/orders", "a/staged", "sales/orders", "publish"]);
    expect(again.materialized[2][1]).toMatchObject({ batches: 0 });
  });
});

describe("Airflow", () => {
  const uri = (name: string) => `weft://weft_market/${name}`;

  test("a native project's DAG has a task for each model", async () => {
    const project = await createMarket();
    const file = join(python.home, "dags", "market.py");
    await project.weft("export", "airflow", file);

    const { id, tasks, tick } = await python.call("drive_airflow.describe", { file });
    expect([id, tick]).toEqual(["weft_market", "2024-01-01T00:45:00+00:00"]);
    expect(tasks).toMatchObject({
      weft_run: { after: [], inlets: [uri("raw.events"), uri("raw.rates")] },
      "raw.events": { after: ["weft_run"], outlets: [] },
      "shop.events": { after: ["raw.events"], outlets: [uri("shop.events")], owner: "data team" },
      is_big: { after: ["shop.total"], outlets: [] },
      [ODD]: { after: ["weft_run"] },
    });

    // The report is selected but not due, and its parents are. The row without a note is only a warning.
    const conf = { select_models: ["shop.report"], execution_time: "2024-01-06" };
    const subset = await python.call("drive_airflow.execute", { file, conf });
    expect(subset).toMatchObject({
      state: "success",
      tasks: { "shop.events": "success", "shop.total": "success", "shop.report": "skipped", [ODD]: "skipped" },
    });
    expect(Object.keys(subset.assets).sort()).toEqual([uri("shop.events"), uri("shop.total")]);
    expect(subset.assets[uri("shop.events")]).toMatchObject({
      rows_written: 3,
      audits: [
        { audit: "not_null", outcome: "pass" },
        { audit: "not_null", occurrence: 2, outcome: "warn", failing_rows: 1 },
      ],
    });
    expect(await project.sql(`SELECT * FROM shop.total, shop.report, ${ODD}`)).toEqual([["15", "3", "2024-01-03"]]);

    // The audit blocks the 7th. The 6th stays, the total is left alone, and the other models are built.
    const blocked = await python.call("drive_airflow.execute", { file, conf: { execution_time: "2024-01-09" } });
    expect(blocked).toMatchObject({
      state: "failed",
      tasks: {
        weft_run: "failed",
        "shop.events": "failed",
        "shop.total": "skipped",
        [ODD]: "success",
        [ODD_TWIN]: "success",
      },
    });
    expect(Object.keys(blocked.assets).map(decodeURIComponent).sort()).toEqual([uri(ODD), uri(ODD_TWIN)]);
    expect(await project.sql(`SELECT MAX(id), MAX(total), MAX(seen_on) FROM shop.events, shop.total, ${ODD}`)).toEqual([
      ["6", "15", "2024-01-09"],
    ]);
    expect(python.log()).toContain("shop.events failed audit not_null");
    expect(python.log()).not.toContain("private");
  });

  test("a dbt project runs as one task, which updates the assets", async () => {
    const project = await createDbtMarket();
    const file = join(python.home, "dags", "shop.py");
    await project.weft("export", "airflow", file, "--no-model-tasks", "--no-schedule");
    expect((await python.call("drive_airflow.describe", { file })).tick).toBeNull();
    expect(await python.call("drive_airflow.execute", { file, conf: { execution_time: "2024-01-09" } })).toEqual({
      state: "success",
      tasks: { weft_run: "success" },
      assets: {
        "weft://weft_shop/a.orders": expect.objectContaining({
          audits: [{ audit: "unique_orders_id", occurrence: 1, outcome: "warn", failing_rows: 1 }],
        }),
      },
    });
    expect(await project.sql("SELECT id FROM a.orders")).toEqual([["1"], ["1"]]);

    // A task that is cut short stops Weft, in the middle of a query that would take days.
    project.edit("models/orders.sql", "{{ ref('staged') }}", "{{ ref('staged') }}, raw.slow");
    await project.sql("CREATE VIEW raw.slow AS SELECT 1 AS n");
    await project.apply();
    await project.sql("CREATE OR REPLACE VIEW raw.slow AS SELECT MAX(hash(range)) AS n FROM range(1000000000000000)");
    expect(await python.call("drive_airflow.time_out", { file, conf: { execution_time: "2024-01-11" } })).toBe(143);
    expect(await project.sql("SELECT id FROM a.orders")).toEqual([["1"], ["1"]]);
  });
});
