import { join } from "node:path";
import { type Engine, FORMATS, type Formats, openStateDatabase, openStateStore } from "@sqlweft/core";
import { onTestFinished } from "vitest";
import { openWorkspace } from "../../../apps/cli/src/api/workspace.ts";
import type { EngineType, TestDatabase } from "../../src/databases.ts";
import { createProject, type ProjectOptions, type TestProject } from "../../src/project.ts";

export const NO_WAIT = { run: { environment_check_max_wait: 1, environment_check_interval: 1 } };

/** `shop.log` gets one row a day and would get it twice if a day were loaded again. Prod has seven days. */
export async function createShop(type: EngineType, options: ProjectOptions = {}): Promise<TestProject> {
  const project = await createProject(type, options);
  project.model(
    "shop.log",
    "kind INCREMENTAL_UNMANAGED (disable_restatement false)",
    `SELECT CAST(d AS DATE) AS day -- it's a \\ "comment" \u2028 é 🧵
     FROM generate_series(CAST(@start_ds AS TIMESTAMP), CAST(@end_ds AS TIMESTAMP), INTERVAL '1 day') AS days(d)`,
  );
  project.model("shop.price", "kind FULL", "SELECT 10 AS amount");
  await project.apply();
  return project;
}

export const LOG_DAYS = "SELECT COUNT(*), COUNT(DISTINCT day) FROM shop.log";

export async function exportTo(project: TestProject, name = "state.json", options = {}): Promise<string> {
  const file = join(project.root, name);
  await project.open(({ state }) => state.export(file, options));
  return file;
}

export function importFrom(project: TestProject, file: string, options = {}) {
  return project.open(({ state }) => state.import(file, options));
}

export function warningsOf(project: TestProject): string[] {
  return project.events.flatMap((event) => (event.type === "warning" ? event.message : []));
}

/** Every row of every state table but the leases and history, read without Weft's core. */
export async function dumpState(database: TestDatabase): Promise<Record<string, unknown>> {
  const engine = database.open();
  const dump = await engine.withSession(async (session) => {
    const names = (await session.listObjects([{ schema: "sqlmesh" }])).map(({ name }) => name.name).sort();
    const tables: Record<string, unknown> = {};
    for (const name of names.filter((each) => !/^weft_(leases|history)/.test(each))) {
      const { columns, rows } = await session.query(`SELECT * FROM sqlmesh.${name}`);
      tables[name] = { columns: columns.map((column) => column.name), rows: rows.map((row) => row.join("|")).sort() };
    }
    return tables;
  });
  await engine.close();
  return dump;
}

/** Core as a release with these formats would be, on connections that stay open. */
export async function openRelease(project: TestProject, formats: Formats = FORMATS, wrap = (engine: Engine) => engine) {
  const events = project.events;
  const env = { ...process.env, ...project.env };
  const workspace = await openWorkspace({ paths: [project.root], env, onEvent: (event) => events.push(event) });
  onTestFinished(() => workspace.close());
  const engine = wrap(workspace.stateEngine);
  return {
    services: { ...workspace.services, state: openStateStore(engine, "sqlmesh", formats) },
    database: openStateDatabase(engine, "sqlmesh", formats),
    workingCopy: workspace.workingCopy,
    close: workspace.close,
  };
}

/** Calls `before` ahead of each call on the engine's sessions. */
export function watched(engine: Engine, before: (method: string, sql: string) => unknown): Engine {
  const withSession = (work, options) =>
    engine.withSession((session) => {
      const get =
        (_, method) =>
        async (...args) => {
          await before(method, typeof args[0] === "string" ? args[0] : "");
          return session[method](...args);
        };
      return work(new Proxy(session, { get }));
    }, options);
  return new Proxy(engine, {
    get: (target, key) => (key === "withSession" ? withSession : (target[key]?.bind?.(target) ?? target[key])),
  });
}
