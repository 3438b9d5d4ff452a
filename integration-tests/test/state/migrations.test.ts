import {
  createPlan,
  exportState,
  FORMATS,
  importState,
  migrateState,
  rollbackState,
  runEnvironment,
} from "@sqlweft/core";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { createShop, dumpState, exportTo, LOG_DAYS, openRelease, watched } from "./support.ts";

const NOW = FORMATS.length;
const { tables } = FORMATS[NOW - 1];

/** Adds a table, with a record for each table record. */
const ADDS_NOTES = {
  tables: { ...tables, weft_notes: { name: "text", note: "text" } },
  upgrade: (record) =>
    record.table === "weft_tables"
      ? [record, { table: "weft_notes", row: { name: record.row.record.model, note: "first" } }]
      : [record],
};
/** Changes that table's columns, and rewrites JSON in another. */
const RESHAPES = {
  tables: { ...tables, weft_notes: { name: "text", notes: "json" } },
  upgrade({ table, row }) {
    if (table === "weft_notes") return [{ table, row: { name: row.name, notes: [row.note, "second"] } }];
    return [{ table, row: table === "weft_snapshots" ? { ...row, model: { ...row.model, marked: true } } : row }];
  },
};
const NEXT = [...FORMATS, ADDS_NOTES];
const LATEST = [...NEXT, RESHAPES];
const NOTES = [
  ["shop.log", '["first","second"]'],
  ["shop.price", '["first","second"]'],
];

describe.each(ENGINES)("migrations on %s", (type) => {
  test("steps run in order, plan no rebuild, and are rolled back to the byte", async () => {
    const project = await createShop(type);
    const before = await dumpState(project.database);
    const { services, database, workingCopy } = await openRelease(project, LATEST);
    await expect(services.state.listEnvironments()).rejects.toMatchObject({ hint: "To upgrade it: weft migrate" });

    expect(await migrateState(services, database)).toEqual({ from: NOW, to: NOW + 2 });
    expect(await project.sql("SELECT * FROM sqlmesh.weft_notes ORDER BY 1")).toEqual(NOTES);
    const plan = await createPlan(services, await workingCopy(), { executionTime: project.now });
    expect(plan.steps).toEqual([]);
    expect(await migrateState(services, database)).toEqual({ from: NOW + 2, to: NOW + 2 });

    await expect(project.plan()).rejects.toThrow(`State is in format ${NOW + 2}`);
    await expect(project.open(({ state }) => state.migrate())).rejects.toThrow(`State is in format ${NOW + 2}`);
    await expect(project.open(({ state }) => state.rollback())).rejects.toThrow(`State is in format ${NOW + 2}`);

    expect(await rollbackState(services, database)).toEqual({ from: NOW + 2, to: NOW, discarded: [] });
    expect(await dumpState(project.database)).toEqual(before);
    await expect(rollbackState(services, database)).rejects.toThrow("no migration to roll back");
    await project.run({ executionTime: "2024-01-09" });
    expect(await project.sql(LOG_DAYS)).toEqual([["8", "8"]]);
  });

  test("a second migration replaces the backup, and destroying drops it", async () => {
    const project = await createShop(type);
    const next = await openRelease(project, NEXT);
    await migrateState(next.services, next.database);
    const { services, database } = await openRelease(project, LATEST);
    await migrateState(services, database);
    expect(await rollbackState(services, database)).toMatchObject({ to: NOW + 1 });
    expect(await project.sql("SELECT note FROM sqlmesh.weft_notes")).toEqual([["first"], ["first"]]);
    await migrateState(services, database);
    await services.state.destroy();
    expect(await dumpState(project.database)).toEqual({});
  });

  test("a rollback over a later run needs to be told so", async () => {
    const project = await createShop(type);
    const before = await dumpState(project.database);
    const { services, database } = await openRelease(project, LATEST);
    await migrateState(services, database);
    await runEnvironment(services, { executionTime: "2024-01-09" });
    const afterRun = await dumpState(project.database);
    await expect(rollbackState(services, database)).rejects.toThrow(/State has changed since .*: weft_tables\./);
    expect(await dumpState(project.database)).toEqual(afterRun);
    expect((await rollbackState(services, database, { discardChanges: true })).discarded).toEqual(["weft_tables"]);
    expect(await dumpState(project.database)).toEqual(before);
  });

  test("a step that fails, or any call that does, leaves state as it was", async () => {
    const project = await createShop(type);
    const before = await dumpState(project.database);
    const broken = await openRelease(project, [...NEXT, { tables: RESHAPES.tables }]);
    await expect(migrateState(broken.services, broken.database)).rejects.toThrow("weft_notes has no column note");

    let [calls, failAt] = [0, 0];
    const { services, database } = await openRelease(project, LATEST, (engine) =>
      watched(engine, () => {
        if (++calls === failAt) throw new Error("refused");
      }),
    );
    for (failAt = 1; ; failAt++) {
      expect(await dumpState(project.database)).toEqual(before);
      calls = 0;
      const error = await migrateState(services, database).then(() => undefined, String);
      if (!error) break;
      expect(error).toBe("Error: refused");
    }
    expect(failAt).toBeGreaterThan(20);
  });

  test("a process that began before a migration cannot write after it", async () => {
    const project = await createShop(type);
    const old = await openRelease(project);
    await old.services.state.listEnvironments();
    const { services, database } = await openRelease(project, LATEST);
    await migrateState(services, database);
    await expect(runEnvironment(old.services, { executionTime: "2024-01-09" })).rejects.toThrow("State is in format");
    expect(await project.sql(LOG_DAYS)).toEqual([["7", "7"]]);
  });

  test("an older file imports as what migrating its state gives", async () => {
    const project = await createShop(type, { state: type });
    const file = await exportTo(project);
    const { services, database } = await openRelease(project, LATEST);
    // A later release can still back up state that it has not migrated.
    await exportState(services, database, file);
    expect(project.read("state.json")).toContain(`"format":${NOW},`);
    await expect(importState(services, database, file)).rejects.toMatchObject({ hint: "To upgrade it: weft migrate" });
    await migrateState(services, database);
    const { weft_meta, ...migrated } = await dumpState(project.stateDatabase);

    await services.state.destroy();
    const fresh = await openRelease(project, LATEST);
    await importState(fresh.services, fresh.database, file);
    const imported = await dumpState(project.stateDatabase);
    for (const name of Object.keys(RESHAPES.tables)) expect(imported[name]).toEqual(migrated[name]);
    expect(await project.stateDatabase.sql("SELECT * FROM sqlmesh.weft_notes ORDER BY 1")).toEqual(NOTES);
  });

  test("without state, migrating and rolling back create nothing", async () => {
    const project = await createProject(type);
    expect(await project.open(({ state }) => state.migrate())).toEqual({ from: NOW, to: NOW });
    await expect(project.open(({ state }) => state.rollback())).rejects.toThrow("no migration to roll back");
    expect(await dumpState(project.database)).toEqual({});
  });
});
