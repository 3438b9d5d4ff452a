import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { applyPlan, createPlan, openStateStore, runEnvironment } from "@sqlweft/core";
import { createRuntime, loadConfiguration, loadProject, NATIVE_FORMAT } from "@sqlweft/project";
import { onTestFinished } from "vitest";
import { createDatabase } from "../../src/databases.ts";

/** A project on a database of its own, driven in this process. */
export async function openProject(type, files, config = {}) {
  const database = await createDatabase(type);
  const root = mkdtempSync(join(tmpdir(), "weft-code-"));
  onTestFinished(async () => {
    await database.remove();
    rmSync(root, { recursive: true, force: true });
  });
  function write(changed) {
    for (const [file, text] of Object.entries(changed)) {
      mkdirSync(dirname(join(root, file)), { recursive: true });
      writeFileSync(join(root, file), text);
    }
  }
  const gateways = { main: { connection: database.connection } };
  const settings = { gateways, model_defaults: { dialect: type, start: "2024-01-01" }, ...config };
  write({ "config.yaml": JSON.stringify(settings), ...files });

  const configuration = await loadConfiguration({
    paths: [root],
    env: { SQLMESH_HOME: join(root, "home"), HOME: root },
  });
  const engine = database.open();
  const runtime = createRuntime(configuration);
  const events = [];
  const services = () => ({
    engine,
    state: openStateStore(engine, configuration.stateSchema),
    runtimes: { [NATIVE_FORMAT]: runtime },
    settings: configuration.settings,
    emit: (event) => events.push(event),
  });
  const load = () => loadProject(configuration, { defaultCatalog: engine.defaultCatalog });
  return {
    root,
    configuration,
    engine,
    events,
    runtime,
    write,
    load,
    sql: async (text) => (await engine.withSession((session) => session.query(text))).rows,
    async apply(options = {}) {
      const plan = await createPlan(services(), await load(), { executionTime: "2024-01-03", ...options });
      await applyPlan(services(), plan);
      return plan;
    },
    run: (executionTime) => runEnvironment(services(), { executionTime }),
  };
}
