import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { createDbtProject } from "../../src/dbt.ts";
import { createProject } from "../../src/project.ts";
import { APPLY, createShop, NOW, schemas } from "../cli/shop.ts";
import { createMarket, ODD } from "./market.ts";

const linesOf = (text: string) => JSON.parse(`[${text.trim().split("\n").join(",")}]`) as Record<string, unknown>[];

test("run --json streams events, even from a model that prints, and exits with 1 on a blocking audit", async () => {
  const project = await createShop("duckdb");
  project.write(
    "models/chatty.ts",
    `import { model } from "sqlweft";
    export default model({ name: "a.chatty", columns: { id: "int" }, execute() {
      console.log("two\\nlines");
      return [{ id: 1 }];
    } });`,
  );
  project.edit("models/a.total.sql", "audits (", "audits (not_null(columns := (1)), ");
  await project.apply();

  const done = await project.cli(["run", "--json", "--execution-time", "2024-01-09"]);
  expect([done.code, JSON.parse(done.stdout)]).toEqual([
    0,
    { status: "done", batches: 3, nextDue: "2024-01-10T00:00:00.000Z" },
  ]);
  const events = linesOf(done.stderr);
  expect(events).toContainEqual({ type: "printed", message: "two\nlines" });
  expect([events[0], events.at(-1)]).toMatchObject([{ type: "operationStarted" }, { outcome: "succeeded" }]);

  await project.sql("UPDATE raw.events SET id = NULL");
  await project.sql(`DELETE FROM ${await project.open((it) => it.tableName("a.events"))}`);
  const failed = await project.cli(["run", "--json", "--execution-time", "2024-01-10"]);
  expect([failed.code, failed.stdout]).toEqual([1, ""]);
  expect(linesOf(failed.stderr).filter(({ type }) => /audit|Failed|operationF|error/.test(String(type)))).toMatchObject(
    [
      { type: "auditFinished", audit: "not_null", failingRows: 0 },
      { type: "auditFinished", audit: "not_null", occurrence: 2, failingRows: 1 },
      { type: "modelFailed", model: "a.total" },
      { type: "operationFinished", outcome: "failed" },
      { type: "error", location: { file: "models/a.total.sql" } },
    ],
  );
});

test("manifest describes the working copy, or an environment as it was planned", async () => {
  const project = await createMarket();
  project.edit("models/shop.total.sql", "kind FULL", "kind FULL, cron '*/15 * * * *'");
  const [local, planned] = [
    JSON.parse(await project.weft("manifest")),
    JSON.parse(await project.weft("manifest", "prod")),
  ];
  expect(local).toMatchObject({
    format: 1,
    project: "market",
    finestCron: { cron: "*/15 * * * *", timeZone: "UTC" },
    outsideTables: [{ name: "raw.rates", parts: ["raw", "rates"] }],
  });
  expect(planned.finestCron).toEqual({ cron: "30 */6 * * *", timeZone: "Asia/Kathmandu" });
  const names = local.models.map(({ name }: { name: string }) => name);
  expect(names.filter((name: string) => !name.startsWith("odd"))).toEqual(
    "raw.events shop.events shop.total is_big shop.report".split(" "),
  );
  expect(local.models[names.indexOf(ODD)].parts).toEqual(["odd", 'a*b "c" {{ 1/0 }} $(x) é']);
  expect(local.models[names.indexOf("shop.events")]).toMatchObject({
    dependsOn: ["raw.events"],
    owner: "data team",
    timeColumn: "day",
    columns: [{ name: "id", description: "The sale" }],
    audits: [
      { name: "not_null", occurrence: 1, blocking: true, arguments: { columns: "(id)" } },
      { name: "not_null", occurrence: 2, blocking: false },
    ],
  });
});

test("export keeps other people's files, warns of what will not work, and can check its own", async () => {
  const project = await createProject("duckdb", { config: { default_scheduler: { type: "cloud_composer" } } });
  project.model("a.early", "kind FULL, tags ['dagster:group:x']", "SELECT 1 AS id");
  project.model("a.late", "kind FULL, cron '0 6 * * *'", "SELECT 1 AS id");
  project.write("out/defs.json", "{}");
  const exported = (...flags: string[]) => project.cli(["export", "dagster", "out/defs.py", ...flags]);

  const refused = await exported();
  expect([refused.code, project.read("out/defs.json"), readdirSync(`${project.root}/out`)]).toEqual([
    1,
    "{}",
    ["defs.json"],
  ]);
  expect(refused.stderr).toMatch(/`cloud_composer` is not called.*\n.*`weft export airflow`/);
  expect(refused.stderr).toContain("a.late, due at '0 6 * * *' (UTC), will wait up to 18 hours");
  expect(refused.stderr).toMatch(/dagster:group:x of a.early sets nothing.*\n.*dagster:group_name:VALUE/);
  expect(refused.stderr).toContain("out/defs.json exists, and Weft did not write it.");

  const flags = ["--cron", "@hourly", "--cron-tz", "europe/paris", "--environment", "Dev", "--gateway", "main"];
  expect((await exported("--force", ...flags)).stderr).not.toContain("will wait");
  expect(JSON.parse(project.read("out/defs.json"))).toMatchObject({
    environment: "dev",
    projectDirectory: "..",
    arguments: ["--gateway=main"],
    schedule: { cron: "0 * * * *", timeZone: "Europe/Paris" },
  });
  expect(project.read("out/defs.py")).not.toContain("a.early");
  expect([(await exported("--check", ...flags)).code, (await exported("--check")).code]).toEqual([0, 1]);
});

test("plan --format markdown prints a comment alone, and one for a failure too", async () => {
  const project = await createShop("duckdb");
  const plan = (...flags: string[]) => project.cli(["plan", "--format", "markdown", ...flags], { input: "y\n" });
  expect((await plan(...NOW)).stdout).toMatch(/^## Weft plan for `prod`\n\n\*\*Not applied.\*\* 2 models added.\n/);
  expect(await schemas(project)).toEqual(["raw"]);
  await project.apply();

  project.edit("models/a.total.sql", "SUM(id)", "MAX(id)");
  const applied = await plan("pr_1", ...APPLY);
  expect(applied.stdout).toMatch(/^## Weft plan for `pr_1`, compared with `prod`\n\n\*\*Applied.\*\*/);
  expect(applied.stdout).toContain("+SELECT MAX(id) AS total");
  expect([applied.stdout.includes("Building"), applied.stderr.includes("Building")]).toEqual([false, true]);
  expect(await project.sql("SELECT * FROM a__pr_1.total, a.total")).toEqual([["7", "28"]]);
  project.env.SQLMESH__PLAN__ALWAYS_RECREATE_ENVIRONMENT = "true";
  expect((await plan("pr_1", ...APPLY)).stdout).toContain("**Already applied.** 1 model directly modified.");

  project.edit("models/a.total.sql", "MAX(id) AS total", "NULL::INT AS total, 'pri' || 'vate' AS note");
  const failed = await plan("pr_1", "--no-diff", ...APPLY);
  expect(failed.code).toBe(1);
  expect(failed.stdout).toMatch(/\*\*Failed.\*\*[\s\S]*a.total failed audit[\s\S]*- `not_null` on `a.total`: 7 rows/);
  expect(failed.stdout).not.toMatch(/private|```diff/);

  project.write("config.yaml", "a: [");
  expect(await plan()).toMatchObject({ code: 1, stdout: expect.stringMatching(/Failed[\s\S]*not valid YAML/) });
});

test("manifest has a dbt model's descriptions without persist_docs", async () => {
  const project = await createDbtProject("duckdb", {
    "models/m.sql": "select 1 as id",
    "models/m.yml": "models: [{name: m, description: Orders, columns: [{name: id, description: The key}]}]",
  });
  expect(JSON.parse(await project.weft("manifest")).models).toMatchObject([
    { description: "Orders", columns: [{ name: "id", description: "The key" }] },
  ]);
});
