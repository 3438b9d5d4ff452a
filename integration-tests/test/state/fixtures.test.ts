// State that a release wrote must open in every later one and plan no rebuild. If a test here fails, the change
// would do that to users: fix the change, or add a format with a migration. Never record a fixture again.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { FORMATS } from "@sqlweft/core";
import { describe, expect, test } from "vitest";
import { ENGINES, type EngineType } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { importFrom, warningsOf } from "./support.ts";

const ROOT = fileURLToPath(new URL("../../../fixtures/state", import.meta.url));
const FIXTURES = readdirSync(ROOT).filter((name) => name.startsWith("format-"));
const read = (fixture: string, file: string) => readFileSync(join(ROOT, fixture, file), "utf8");
const exported = (fixture: string) => JSON.parse(read(fixture, "state.export"));

async function openFixture(fixture: string, type: EngineType) {
  const project = await createProject(type);
  const copy = (folder) => cpSync(join(ROOT, fixture, folder), project.root, { recursive: true });
  copy("project");
  const gateways = { main: { connection: project.database.connection } };
  project.write("config.yaml", `${project.read("config.yaml")}gateways: ${JSON.stringify(gateways)}\n`);
  await project.sql(read(fixture, "sources.sql"));
  const expected = JSON.parse(read(fixture, "expected.json"));
  project.now = expected.plannedAt;
  return { project, copy, expected };
}

test("every format has a fixture", () => {
  const formats = new Set(FIXTURES.map((fixture) => exported(fixture).weft_state.format));
  expect(formats).toEqual(new Set(FORMATS.map((_, index) => index + 1)));
});

describe.each(FIXTURES.flatMap((fixture) => ENGINES.map((type) => [fixture, type])))("%s on %s", (fixture, type) => {
  async function expectNoRebuild({ project, copy, expected }) {
    expect(await project.plan()).toMatchObject({ changes: [], steps: [] });
    copy("dev");
    expect(await project.plan({ environment: "dev" })).toMatchObject({ changes: [], steps: [] });

    for (const folder of ["models", "macros", "audits", "signals", "materializations"]) project.delete(folder);
    for (const environment of ["prod", "dev"]) await project.run({ environment, executionTime: expected.runAt });
    const rows = {};
    for (const view of Object.keys(expected.rows)) {
      rows[view] = (await project.sql(`SELECT * FROM ${view}`)).map((row) => row.join("|")).sort();
    }
    expect(rows).toEqual(expected.rows);
    expect(warningsOf(project)).toEqual([]);
  }

  test("its export imports, plans nothing, and runs without the working copy", async () => {
    const opened = await openFixture(fixture, type);
    await opened.project.sql(read(fixture, "warehouse.sql"));
    await importFrom(opened.project, join(ROOT, fixture, "state.export"));
    await expectNoRebuild(opened);
  });

  test("its state tables migrate, plan nothing, and run without the working copy", async () => {
    const opened = await openFixture(fixture, type);
    const { weft_state, records } = exported(fixture);
    const literal = (value) =>
      `'${(typeof value === "object" ? JSON.stringify(value) : `${value}`).replaceAll("'", "''")}'`;
    const inserts = records.map(
      ({ table, row }) => `INSERT INTO sqlmesh.${table} VALUES (${Object.values(row).map(literal)});`,
    );
    const format = `INSERT INTO sqlmesh.weft_meta VALUES ('format', '${weft_state.format}')`;
    await opened.project.sql(
      [read(fixture, "warehouse.sql"), read(fixture, "layout.sql"), ...inserts, format].join("\n"),
    );
    await opened.project.open(({ state }) => state.migrate());
    await expectNoRebuild(opened);
  });

  test("its project, planned from nothing, gets the same fingerprints and tables", async () => {
    const { project } = await openFixture(fixture, type);
    const identity = ({ name, id, fingerprint, table }) => [name, { id, fingerprint, table }];
    const { row } = exported(fixture).records.find(
      ({ table, row }) => table === "weft_environments" && row.name === "prod",
    );
    const recorded = row.record.entries.map(({ snapshot }) => identity(snapshot));
    const { snapshots } = (await project.plan()).payload;
    expect(Object.fromEntries(snapshots.map(identity))).toEqual(Object.fromEntries(recorded));
  });
});
