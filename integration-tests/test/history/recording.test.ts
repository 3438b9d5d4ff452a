import { applyPlan, createPlan, openStateStore } from "@sqlweft/core";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createShop, doubleAmounts, total } from "../plans/shop.ts";
import { exportTo, importFrom, openRelease, warningsOf, watched } from "../state/support.ts";

const day = (n) => Date.UTC(2024, 0, n);
const days = (start, end) => ({ start: day(start), end: day(end) });
const AUDITED = `kind INCREMENTAL_BY_TIME_RANGE (time_column day, batch_size 2),
  audits (not_null(columns := (id)), accepted_range_non_blocking(column := amount, max_v := 5))`;
const outcomes = ({ models }) => Object.fromEntries(models.map(({ model, outcome }) => [model, outcome]));

describe.each(ENGINES)("history on %s", (type) => {
  test("plans and runs are recorded with their changes, intervals, rows, audits and errors", async () => {
    const project = await createShop(type, { orders: AUDITED });
    await project.open(async (opened) => {
      const { history } = opened;
      const apply = async (options = {}) => {
        const plan = await opened.plan({ executionTime: project.now, ...options });
        await opened.apply(plan);
        return plan;
      };
      await expect(opened.run()).rejects.toThrow("prod does not exist");
      expect(await history()).toEqual([]);
      const { rows } = await opened.query("SELECT 1 FROM information_schema.schemata WHERE schema_name = 'sqlmesh'");
      expect(rows).toEqual([]);

      const first = await apply();
      await apply();
      expect(await history()).toMatchObject([
        {
          id: first.id,
          outcome: "succeeded",
          executionTime: day(8),
          span: days(1, 8),
          totals: { models: 3, batches: 6, audits: 2, failedAudits: 1 },
          plan: { changes: { added: 3, direct: 0 } },
        },
      ]);
      const [orders] = (await history(first.id.slice(0, 6))).models;
      expect(orders).toMatchObject({
        model: "shop.orders",
        version: first.payload.target.entries[0].snapshot.id,
        intervals: [days(1, 8)],
        batches: 4,
        rows: 7,
        audits: [
          { outcome: "pass", failingRows: 0 },
          { outcome: "warn", failingRows: 2, location: { file: "models/shop.orders.sql" } },
        ],
      });

      await opened.run({ executionTime: project.now });
      await opened.query("UPDATE raw.orders SET id = NULL WHERE id = 10");
      await expect(opened.run({ executionTime: "2024-01-12" })).rejects.toThrow("failed audit not_null");
      const [failed, idle] = await history();
      expect(idle).toMatchObject({ operation: "run", outcome: "succeeded", basedOn: first.id, totals: { models: 0 } });
      expect(project.events.at(-1)).toMatchObject({ type: "operationFinished", id: failed.id, outcome: "failed" });
      const detail = await history(failed.id);
      expect(outcomes(detail)).toEqual({ "shop.orders": "failed", "shop.report": "skipped", "shop.total": "skipped" });
      expect(detail.problems).toEqual([detail.models[0].problem]);
      expect(detail.error).toBe("shop.orders failed audit not_null (1 row).");
      expect(detail.models[0]).toMatchObject({ intervals: [days(8, 10)], unfinished: days(10, 12), rows: 2 });
      expect((await opened.query(detail.models[0].audits[1].sql)).rows).toHaveLength(2);

      const ids = async (options) => (await history(options)).map(({ id }) => id);
      expect(await ids({ skipIdle: true })).toEqual([failed.id, first.id]);
      expect(await ids({ operation: "run", limit: 1 })).toEqual([failed.id]);
      expect(await ids({ outcomes: ["succeeded"], withFailedAudits: true })).toEqual([first.id]);
      expect(await ids({ model: "TOTAL", outcomes: ["skipped"] })).toEqual([failed.id]);
      expect(await ids({ start: "yesterday", environment: "PROD" })).toHaveLength(3);
      expect([await ids({ end: "2 days ago" }), await ids({ environment: "dev" })]).toEqual([[], []]);
      await expect(history({ model: "shop.ordres" })).rejects.toMatchObject({ hint: "Did you mean shop.orders?" });
      await expect(history("0".repeat(16))).rejects.toThrow("no plan or run with the id");
    });

    doubleAmounts(project);
    await project.sql("UPDATE raw.orders SET id = NULL WHERE id = 2");
    await project.open(async (opened) => {
      const plan = await opened.plan({ environment: "dev", executionTime: project.now, start: "2024-01-01" });
      await expect(opened.apply(plan)).rejects.toThrow("not_null");
      await opened.query("UPDATE raw.orders SET id = 2 WHERE amount = 2");
      await opened.apply(plan);
      expect(await opened.history({ environment: "dev" })).toMatchObject([
        { id: `${plan.id}-2`, outcome: "succeeded" },
        { id: plan.id, outcome: "failed", plan: { breaking: 1, changes: { direct: 1, indirect: 2 } } },
      ]);
      expect((await opened.history(plan.id)).plan.detail.changes).toEqual(JSON.parse(JSON.stringify(plan.changes)));
    });
  });

  test("history outlasts an import, expires by its TTL, and goes with destroy", async () => {
    const project = await createShop(type, { config: { history_ttl: "in 2 days" } });
    const count = async (table) => Number((await project.sql(`SELECT COUNT(*) FROM sqlmesh.${table}`))[0][0]);
    const age = (days) =>
      project.sql(`UPDATE sqlmesh.weft_history SET started_at = started_at - ${days * 86_400_000};
        UPDATE sqlmesh.weft_history_models SET operation_at = operation_at - ${days * 86_400_000}`);
    await project.apply();
    await importFrom(project, await exportTo(project), { replace: true });
    expect(project.read("state.json")).not.toContain("weft_history");
    await age(1.5);
    await project.run({ executionTime: "2024-01-09" });
    expect([await count("weft_history"), await count("weft_history_models")]).toEqual([2, 6]);
    await age(1);
    await project.run({ executionTime: "2024-01-09", skipJanitor: true });
    expect([await count("weft_history"), await count("weft_history_models")]).toEqual([2, 3]);

    project.configure({ history_ttl: "in 0 days" });
    await project.run({ executionTime: "2024-01-10" });
    expect([await count("weft_history"), await count("weft_history_models")]).toEqual([0, 0]);
    await project.open((opened) => opened.destroy());
    expect(await project.sql("SELECT 1 FROM information_schema.tables WHERE table_schema = 'sqlmesh'")).toEqual([]);
  });
});

test.each([
  ["its first write", (write) => write === 1, []],
  ["every write", () => true, ["History could not record this plan: refused"]],
])("a plan succeeds when history fails at %s", async (_, fails, warnings) => {
  const project = await createShop("postgres");
  let writes = 0;
  const { services, workingCopy } = await openRelease(project, undefined, (engine) =>
    watched(engine, (_, sql) => {
      if (sql.includes("weft_history") && fails(++writes)) throw new Error("refused");
    }),
  );
  await applyPlan(services, await createPlan(services, await workingCopy(), { executionTime: project.now }));
  expect(await total(project)).toBe("28");
  expect(warningsOf(project)).toEqual(warnings);
  const recorded = await openStateStore(services.engine, "sqlmesh").history.modelRuns({});
  expect(recorded).toHaveLength(warnings.length > 0 ? 0 : 3);
});

test("a cancelled plan keeps what it had done, and no secret or sample row is stored", async () => {
  const project = await createShop("postgres", { orders: AUDITED });
  project.env.API_TOKEN = "hunter2-hunter2";
  project.configure({ variables: { api_token: "{{ env_var('API_TOKEN') }}" } });
  const controller = new AbortController();
  const onEvent = ({ type, number }) => type === "batchStarted" && number === 3 && controller.abort();
  const cancelled = project.open(async (opened) => opened.apply(await opened.plan({ executionTime: project.now })), {
    signal: controller.signal,
    onEvent,
  });
  await expect(cancelled).rejects.toThrow("Cancelled");
  project.model("shop.leak", "kind FULL", "SELECT CAST(@api_token || id AS INT) AS n FROM raw.orders");
  await expect(project.apply()).rejects.toThrow("invalid input syntax");

  expect(await project.open(({ history }) => history({ model: "shop.orders" }))).toMatchObject([
    { outcome: "failed", error: expect.stringContaining("invalid input syntax"), modelRun: { outcome: "succeeded" } },
    { outcome: "cancelled", modelRun: { outcome: "cancelled", intervals: [days(1, 5)], unfinished: days(5, 7) } },
  ]);
  const stored = await project.sql(
    "SELECT CAST(h AS TEXT) FROM sqlmesh.weft_history AS h UNION ALL SELECT CAST(m AS TEXT) FROM sqlmesh.weft_history_models AS m",
  );
  expect(stored.join()).toContain("accepted_range");
  expect(stored.join()).not.toMatch(/hunter2|sample/);
});

test("weft history follows a plan while it runs, and after its process is killed", async () => {
  const project = await createShop("postgres");
  project.model("shop.slow", "kind FULL", "SELECT 1 AS n FROM shop.total, pg_sleep(100)");
  const running = project.start(["plan", "--auto-apply", "--execution-time", project.now]);
  const { services } = await openRelease(project);
  const { history } = services.state;
  await expect
    .poll(() => history.modelRuns({ model: "shop.slow" }), { timeout: 60_000, interval: 250 })
    .toHaveLength(1);
  expect(await history.operations({})).toMatchObject([{ outcome: "running" }]);
  running.process.kill("SIGKILL");
  await running.finished;

  const [{ id, ...listed }] = JSON.parse(await project.weft("history", "--failed", "--json"));
  expect(listed).toMatchObject({ outcome: "crashed", startedAt: expect.stringMatching(/^20.*Z$/) });
  const detail = await project.weft("history", id.slice(0, 8));
  expect(detail).toContain(`Plan ${id} for prod  crashed`);
  expect(detail).toMatch(/shop\.slow +crashed/);
  expect(detail).toMatch(/shop\.orders +succeeded .* 2024-01-01 → 2024-01-07, 7 rows/);

  // From another machine, only the heartbeat tells.
  const elsewhere = (silence) =>
    project.sql(`UPDATE sqlmesh.weft_history SET process = '{"pid":1,"processSpace":"elsewhere"}',
      seen_at = (EXTRACT(EPOCH FROM now()) - ${silence}) * 1000`);
  await elsewhere(0);
  expect(await history.operations({})).toMatchObject([{ outcome: "running" }]);
  await elsewhere(61);
  expect(await history.operations({})).toMatchObject([{ outcome: "crashed" }]);
});
