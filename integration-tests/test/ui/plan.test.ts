import { expect, test } from "vitest";
import { createProject } from "../../src/project.ts";
import { startApp } from "../../src/web-app.ts";

async function outcomeOf(app) {
  await expect.poll(async () => (await app.call("status")).body.apply.state, { timeout: 60_000 }).not.toBe("running");
  return (await app.call("progress")).body;
}

const refusal = (text) => ({ status: 409, body: { message: expect.stringContaining(text) } });

test("apply runs the plan that was reviewed, or nothing", async () => {
  const project = await createProject("postgres", { config: { plan: { auto_categorize_changes: { sql: "off" } } } });
  const write = (value) =>
    project.model("shop.one", "kind FULL, audits (not_null(columns := (id)))", `SELECT ${value} AS id`);
  const rows = () => project.sql("SELECT id FROM shop.one");
  write(1);
  const app = await startApp(project);
  const plan = async (input = {}) => (await app.call("plan", input)).body;
  const apply = ({ id }) => app.call("apply", { id });
  const categories = { "shop.one": "breaking" };

  const [first, twin] = [await plan(), await plan()];
  await plan({ environment: "dev" });
  await apply(first);
  expect(await outcomeOf(app)).toMatchObject({
    state: "applied",
    models: [{ model: "shop.one", state: "done", batchesDone: 1, rows: 1, auditsPassed: 1 }],
  });
  expect((await app.call("environmentNames")).body).toEqual(["prod"]);
  expect(await apply(first)).toMatchObject(refusal("has been used"));
  await apply(twin);
  expect((await outcomeOf(app)).problems[0].message).toContain("Environment prod has changed since this plan was made");

  write(2);
  expect(await apply(await plan())).toMatchObject(refusal("needs a category"));
  const second = await plan({ categories });
  expect(second.changes).toMatchObject([{ category: "breaking", diff: expect.stringContaining("+SELECT 2 AS id") }]);
  write(3);
  expect(await apply(second)).toMatchObject(refusal("files have changed"));

  write("NULL::INT");
  await apply(await plan({ categories }));
  expect(await outcomeOf(app)).toMatchObject({
    state: "failed",
    models: [{ state: "failed", auditsFailed: ["not_null"] }],
  });

  write("(SELECT 4 FROM pg_sleep(600))");
  const [slow, next] = [await plan({ categories }), await plan({ categories })];
  await apply(slow);
  await expect.poll(async () => (await app.call("progress")).body.models[0].state, { timeout: 60_000 }).toBe("running");
  expect(await apply(next)).toMatchObject(refusal("Another plan is being applied"));
  await app.call("cancel", { id: slow.id });
  expect((await outcomeOf(app)).state).toBe("cancelled");
  expect(await rows()).toEqual([["1"]]);
});

test("a plan follows macros, unit tests and the configuration, and shows what does not load", async () => {
  const project = await createProject("duckdb");
  const macro = (sql) =>
    project.write(
      "macros/m.ts",
      `import { macro } from "sqlweft";\nexport const answer = macro({ expand: () => "${sql}" });\n`,
    );
  const kind = "kind INCREMENTAL_BY_TIME_RANGE (time_column day, forward_only true)";
  macro("1");
  project.model("shop.days", kind, "SELECT @end_date AS day, @answer() AS answer, 0 AS old");
  await project.apply();
  const app = await startApp(project);
  const plan = async (input = {}) => (await app.call("plan", input)).body;
  const { revision } = (await app.call("status")).body;
  expect((await plan()).changes).toEqual([]);
  expect((await app.call("status")).body.revision).toBe(revision);

  macro("2");
  expect((await plan()).changes).toMatchObject([{ model: "shop.days", type: "direct" }]);
  expect((await app.call("renderedSql", { model: "shop.days" })).body).toContain("2 AS answer");
  expect((await app.call("status")).body.revision).not.toBe(revision);

  project.edit("models/shop.days.sql", ", 0 AS old", "");
  expect(await plan()).toMatchObject({ reason: "project", message: expect.stringContaining("drops column `old`") });
  const allowed = { allowDestructiveModels: ["shop.days"] };
  const review = await plan(allowed);
  expect(review.changes[0].schemaChanges).toMatchObject([{ kind: "drop", path: ["old"], destructive: true }]);
  expect(review.work).toContainEqual(expect.objectContaining({ action: "Alter in place", isRisky: true }));

  project.model("shop.one", "kind FULL", "SELECT 1 AS id");
  project.write("tests/test_one.yaml", "test_one:\n  model: shop.one\n  outputs:\n    query:\n      - id: 2\n");
  expect(await plan(allowed)).toMatchObject({ problems: [{ location: { file: "tests/test_one.yaml" } }] });
  expect((await plan({ ...allowed, skipTests: true })).changes).toHaveLength(2);

  project.model("shop.one", "kind FUL", "SELECT 1 AS id");
  expect(await plan()).toMatchObject({ reason: "project", location: { file: "models/shop.one.sql", line: 3 } });
  project.write("config.yaml", "gateways: [");
  expect(await plan()).toMatchObject({ reason: "project", location: { file: "config.yaml" } });
});
