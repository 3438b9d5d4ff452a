import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { APPLY, createShop, NOW, schemas } from "./shop.ts";

const TOTAL = "SELECT total FROM a.total";

describe.each(ENGINES)("on %s", (engine) => {
  test("plan, run, a change through dev, and revert", async () => {
    const project = await createShop(engine);
    const first = await project.weft("plan", ...APPLY);
    expect(first).toMatch(/Added \(2\).*a\.events +2024-01-01 → 2024-01-07.*✓ a\.total/s);
    expect(first).not.toContain("\u001b");
    expect(await project.sql(TOTAL)).toEqual([["28"]]);
    expect(await project.weft("plan", ...NOW)).toBe("No changes: prod is up to date.\n");

    expect(await project.weft("run", ...NOW)).toMatch(/^Nothing to run.*2024-01-09/);
    project.edit("models/a.total.sql", "SUM(id)", "SUM(id) * 2");
    expect(await project.weft("plan", "dev", ...APPLY)).toMatch(/a\.total +breaking.*\+SELECT SUM\(id\) \* 2/s);
    expect(await project.sql("SELECT d.total, p.total FROM a__dev.total d, a.total p")).toEqual([["56", "28"]]);
    expect(await project.weft("plan", ...APPLY)).not.toContain("Backfill");
    expect(await project.sql(TOTAL)).toEqual([["56"]]);

    await project.weft("revert", ...APPLY);
    expect(await project.sql(TOTAL)).toEqual([["28"]]);
    expect(await project.weft("run", "--execution-time", "2024-01-10")).toContain("Ran 2 batches.");
    expect(await project.sql(TOTAL)).toEqual([["45"]]);
  });

  test("--restate-model takes a range and reaches downstream", async () => {
    const project = await createShop(engine);
    await project.apply();
    await project.sql("UPDATE raw.events SET id = id * 100");
    await project.weft("plan", "-r", "a.events", "-s", "2024-01-02", "-e", "2024-01-02", ...APPLY);
    expect(await project.sql(TOTAL)).toEqual([["226"]]);
  });
});

test("nothing is applied without a yes", async () => {
  const project = await createShop("duckdb");
  expect(await project.cli(["plan", ...NOW], { input: "n\n" })).toMatchObject({ code: 0, stderr: "" });
  const unanswered = await project.cli(["plan", "--no-prompts", ...NOW]);
  expect(unanswered).toMatchObject({ code: 1, stderr: expect.stringContaining("--auto-apply") });
  expect(await project.weft("plan", "--explain", ...APPLY)).toMatch(/1\. Backfill a\.events.*a\.total → sqlmesh__a\./s);
  expect(await schemas(project)).toEqual(["raw"]);

  await project.cli(["plan", ...NOW], { input: "maybe\nY\r\n" });
  expect(await project.sql(TOTAL)).toEqual([["28"]]);
});

test("--json prints one document, and events as lines on standard error", async () => {
  const project = await createShop("duckdb");
  const shown = JSON.parse(await project.weft("plan", "--json", ...NOW));
  expect(shown).toMatchObject({ environment: "prod", applied: false, executionTime: "2024-01-08T00:00:00.000Z" });
  expect(shown).not.toHaveProperty("payload");
  expect(shown.steps[0].intervals).toEqual([{ start: "2024-01-01T00:00:00.000Z", end: "2024-01-08T00:00:00.000Z" }]);
  expect(await schemas(project)).toEqual(["raw"]);

  const { stdout, stderr } = await project.cli(["plan", "--json", ...APPLY]);
  expect(JSON.parse(stdout).applied).toBe(true);
  const events = stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(events.filter(({ type }) => type === "batchFinished").map(({ model }) => model)).toEqual([
    "a.events",
    "a.total",
  ]);
});

test.each([
  ["1", "22"],
  ["2", "28"],
])("the user's category %s decides whether the child is rebuilt", async (answer, total) => {
  const project = await createShop("duckdb");
  await project.apply();
  project.edit("models/a.events.sql", "WHERE", "WHERE id > 3 AND");
  const refused = await project.cli(["plan", "--no-auto-categorization", "--no-prompts", ...APPLY]);
  expect(refused).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^models\/a\.events\.sql.*needs a category/),
  });

  await project.cli(["plan", "--no-auto-categorization", ...NOW], { input: `7\n${answer}\ny\n` });
  expect(await project.sql("SELECT COUNT(*) FROM a.events")).toEqual([["4"]]);
  expect(await project.sql(TOTAL)).toEqual([[total]]);
});

test("the configuration's plan section and default environment are the flags' defaults", async () => {
  const project = await createShop("duckdb");
  project.configure({ plan: { auto_apply: true }, default_target_environment: "mine" });
  await project.weft("plan", ...NOW);
  expect(await project.sql("SELECT total FROM a__mine.total")).toEqual([["28"]]);

  project.configure({ plan: { no_prompts: false } });
  project.edit("models/a.events.sql", "WHERE", "WHERE id > 0 AND");
  await project.cli(["plan", "narrow", ...NOW], { input: "2024-01-03\n2024-01-04\ny\n" });
  expect(await project.sql("SELECT id FROM a__narrow.events ORDER BY 1")).toEqual([["3"], ["4"]]);
});

test("--select-model, --empty-backfill and --dry-run reach the planner", async () => {
  const project = await createShop("duckdb");
  const planned = async (...flags: string[]) => {
    const { changes, steps } = JSON.parse(await project.weft("plan", "dev", "--json", ...flags, ...NOW));
    const work = steps.filter((step: { intervals?: unknown[] }) => step.intervals?.length);
    return [changes.length, [...new Set(work.map((step: { kind: string }) => step.kind))]];
  };
  expect(await planned("--skip-tests", "--skip-linter")).toEqual([2, ["backfill"]]);
  expect(await planned("--select-model", "a.events")).toEqual([1, ["backfill"]]);
  expect(await planned("--empty-backfill")).toEqual([2, ["markLoaded"]]);
  expect(await planned("--dry-run")).toEqual([2, []]);
});
