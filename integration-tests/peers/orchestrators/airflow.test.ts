import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { createDbtMarket, createMarket, ODD, ODD_TWIN } from "../../test/orchestrators/market.ts";
import { startDriver } from "./driver.ts";

const airflow = startDriver("drive_airflow.py");
afterAll(airflow.stop);

const uri = (name: string) => `weft://weft_market/${name}`;

test("a native project's DAG has a task for each model", async () => {
  const project = await createMarket();
  const file = join(airflow.home, "dags", "market.py");
  await project.weft("export", "airflow", file);

  const { id, tasks, tick } = await airflow.call("describe", { file });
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
  const subset = await airflow.call("execute", { file, conf });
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
  const blocked = await airflow.call("execute", { file, conf: { execution_time: "2024-01-09" } });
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
  expect(airflow.log()).toContain("shop.events failed audit not_null");
  expect(airflow.log()).not.toContain("private");
});

test("a dbt project runs as one task, which updates the assets", async () => {
  const project = await createDbtMarket();
  const file = join(airflow.home, "dags", "shop.py");
  await project.weft("export", "airflow", file, "--no-model-tasks", "--no-schedule");
  expect((await airflow.call("describe", { file })).tick).toBeNull();
  expect(await airflow.call("execute", { file, conf: { execution_time: "2024-01-09" } })).toEqual({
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
  expect(await airflow.call("time_out", { file, conf: { execution_time: "2024-01-11" } })).toBe(143);
  expect(await project.sql("SELECT id FROM a.orders")).toEqual([["1"], ["1"]]);
});
