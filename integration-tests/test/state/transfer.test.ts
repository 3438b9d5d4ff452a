import { readdirSync, readFileSync } from "node:fs";
import { exportState, importState } from "@sqlweft/core";
import { describe, expect, onTestFinished, test } from "vitest";
import { createDatabase, ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { createShop, dumpState, exportTo, importFrom, LOG_DAYS, openRelease, watched } from "./support.ts";

const rowsOf = (file: string, table: string) =>
  JSON.parse(readFileSync(file, "utf8"))
    .records.filter((record) => record.table === table)
    .map((record) => record.row);

describe.each(ENGINES)("state in %s", (type) => {
  test("moves to the other engine and back, and runs go on where they were", async () => {
    const project = await createShop(type);
    project.edit("models/shop.price.sql", "10", "20");
    await project.apply({ environment: "dev" });
    const other = await createDatabase(type === "duckdb" ? "postgres" : "duckdb");
    onTestFinished(() => other.remove());

    const file = await exportTo(project);
    const { connection } = project.database;
    project.configure({ gateways: { main: { connection, state_connection: other.connection } } });
    expect(await importFrom(project, file)).toMatchObject({ snapshots: 3, tables: 3, environments: ["dev", "prod"] });
    expect(await dumpState(other)).toEqual(await dumpState(project.database));
    expect((await project.plan({ environment: "dev" })).steps).toEqual([]);
    await project.run({ executionTime: "2024-01-10" });

    await exportTo(project);
    project.configure();
    await importFrom(project, file, { replace: true });
    await project.run({ executionTime: "2024-01-11" });
    expect(await project.sql(LOG_DAYS)).toEqual([["10", "10"]]);
    expect(project.events.filter((event) => event.type === "warning")).toEqual([]);
  });

  test("one environment is exported with all it uses, and nothing of the others", async () => {
    const project = await createShop(type);
    for (const [environment, before, after] of [
      ["dev", "10", "20"],
      ["other", "20", "30"],
    ]) {
      project.edit("models/shop.price.sql", before, after);
      await project.apply({ environment });
    }
    const file = await exportTo(project, "dev.json", { environments: ["DEV"] });
    expect(rowsOf(file, "weft_environments").map((row) => row.name)).toEqual(["dev"]);
    const queries = rowsOf(file, "weft_snapshots").map((row) => row.model.body.template.text.slice(0, 9));
    expect(queries.sort()).toEqual(["SELECT 20", "SELECT CA"]);
    expect(rowsOf(file, "weft_tables")).toHaveLength(2);

    await project.sql("DELETE FROM sqlmesh.weft_environments WHERE name = 'dev'");
    await importFrom(project, file);
    const names = async () => (await project.open((open) => open.environments())).map(({ name }) => name);
    expect(await names()).toEqual(["dev", "other", "prod"]);
    await importFrom(project, file, { replace: true });
    expect(await names()).toEqual(["dev"]);
    await expect(exportTo(project, "x.json", { environments: ["nope"] })).rejects.toThrow("nope does not exist");
  });

  test("an export shows one moment, whatever is written while it reads", async () => {
    const project = await createShop(type);
    const writer = await openRelease(project);
    let wrote = false;
    const reader = await openRelease(project, undefined, () =>
      watched(writer.database.engine, async (_, sql) => {
        if (!sql.includes("weft_environments")) return;
        await writer.services.state.write({ removeEnvironments: ["prod"] });
        wrote = true;
      }),
    );
    const counts = await exportState(reader.services, reader.database, `${project.root}/state.json`);
    expect(wrote).toBe(true);
    expect(counts.environments).toEqual(["prod"]);
    expect(await writer.services.state.listEnvironments()).toEqual([]);
  });

  test("a failed export leaves the earlier file, and no other", async () => {
    const project = await createShop(type);
    const file = await exportTo(project);
    const [before, files] = [project.read("state.json"), readdirSync(project.root)];
    await project.sql("UPDATE sqlmesh.weft_environments SET record = '{'");
    await expect(exportTo(project)).rejects.toThrow("the record of prod in weft_environments is not JSON");
    expect([project.read("state.json"), readdirSync(project.root)]).toEqual([before, files]);

    await importFrom(project, file, { replace: true });
    expect((await project.plan()).steps).toEqual([]);
  });

  test("an import that fails at any call changes nothing", async () => {
    const project = await createShop(type);
    const file = await exportTo(project);
    await project.run({ executionTime: "2024-01-10" });
    const before = await dumpState(project.database);
    let [calls, failAt] = [0, 0];
    const { services, database } = await openRelease(project, undefined, (engine) =>
      watched(engine, () => {
        if (++calls === failAt) throw new Error("refused");
      }),
    );
    for (failAt = 1; ; failAt++) {
      calls = 0;
      const error = await importState(services, database, file, { replace: true }).then(() => undefined, String);
      if (!error) break;
      expect(error).toBe("Error: refused");
      expect(await dumpState(project.database)).toEqual(before);
    }
    expect(failAt).toBeGreaterThan(10);
    expect(await dumpState(project.database)).not.toEqual(before);
  });

  test("more rows than a page or an insert holds arrive whole", async () => {
    const project = await createShop(type);
    await project.sql(`
      INSERT INTO sqlmesh.weft_snapshots
      SELECT md5(CAST(n AS TEXT)) || CASE WHEN n % 2 = 0 THEN 'Z' ELSE '''' END, lineage, n, head,
        '{"padding":"' || repeat('é', 4000) || '",' || substr(model, 2)
      FROM (SELECT * FROM sqlmesh.weft_snapshots LIMIT 1) AS one, generate_series(1, 1200) AS numbers(n)`);
    const before = await dumpState(project.database);
    const file = await exportTo(project);
    await project.sql("DELETE FROM sqlmesh.weft_snapshots");
    expect((await importFrom(project, file)).snapshots).toBe(1202);
    expect(await dumpState(project.database)).toEqual(before);
  });
});

test("an export holds no connection, environment variable or lease", async () => {
  const project = await createProject("duckdb", {
    state: "postgres",
    config: { before_all: ["SELECT '{{ env_var('TOKEN') }}'"] },
  });
  project.env.TOKEN = "s3cret-token";
  project.model("shop.price", "kind FULL", "SELECT 10 AS amount");
  await project.apply();
  const { services } = await openRelease(project);
  const lease = await services.state.tryLease("a rival's purpose", { exclusive: ["x"], shared: [] });
  const text = readFileSync(await exportTo(project), "utf8");
  await lease.release();
  expect(text).toContain("TOKEN");
  const { password, database } = project.stateDatabase.connection;
  for (const secret of ["s3cret-token", password, database, project.root, "a rival's purpose"]) {
    expect(text).not.toContain(secret);
  }
});
