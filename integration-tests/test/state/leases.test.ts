import { spawnSync } from "node:child_process";
import { FORMATS, importState, migrateState, openStateStore } from "@sqlweft/core";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { createDatabase, ENGINES, type EngineType } from "../../src/databases.ts";
import { createShop, dumpState, exportTo, NO_WAIT, openRelease } from "./support.ts";

const WRITE = { exclusive: ["write:t"], shared: [] };
const HELD = { heldBy: expect.stringContaining("the first (process") };

async function openLeases(type: EngineType) {
  const database = await createDatabase(type);
  onTestFinished(() => database.remove());
  const engine = database.open();
  const sql = async (text) => (await engine.withSession((session) => session.query(text))).rows;
  return {
    sql,
    first: await openStateStore(engine, "sqlmesh").tryLease("the first", WRITE),
    rival: openStateStore(engine, "sqlmesh"),
    /** Moves both clocks on: the holder's, and the database's as the leases see it. */
    async pass(seconds) {
      vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + seconds * 1000 });
      await sql(`UPDATE sqlmesh.weft_leases SET expires_at = expires_at - ${seconds * 1000}`);
    },
  };
}

afterEach(() => vi.useRealTimers());

describe.each(ENGINES)("leases on %s", (type) => {
  test("one that is not renewed expires, and its holder then may not commit", async () => {
    const { first, rival, pass } = await openLeases(type);
    await pass(30);
    expect(await rival.tryLease("the second", WRITE)).toEqual(HELD);
    expect(await rival.claimedNames()).toEqual(new Set(["write:t"]));
    await pass(31);
    expect(await rival.claimedNames()).toEqual(new Set());
    const second = await rival.tryLease("the second", WRITE);
    await second.assertHeld();
    await expect(first.assertHeld()).rejects.toThrow("lost its lease");
    await first.release();
    expect(await rival.claimedNames()).toEqual(new Set(["write:t"]));
    await second.release();
  });

  test("a stalled holder that nobody has replaced renews and goes on", async () => {
    const { first, rival, pass } = await openLeases(type);
    await pass(120);
    await first.assertHeld();
    expect(await rival.tryLease("the second", WRITE)).toEqual(HELD);
    await first.release();
  });

  test("a dead process's lease is free at once on its machine, and not from another", async () => {
    const { first, rival, sql } = await openLeases(type);
    const [[json]] = await sql("SELECT record FROM sqlmesh.weft_leases");
    const { pid } = spawnSync(process.execPath, ["-e", ""]);
    const store = (change) =>
      sql(`UPDATE sqlmesh.weft_leases SET record = '${JSON.stringify({ ...JSON.parse(json), pid, ...change })}'`);
    await store({ processSpace: "elsewhere" });
    expect(await rival.tryLease("the second", WRITE)).toEqual(HELD);
    await store({});
    const second = await rival.tryLease("the second", WRITE);
    expect(second).not.toHaveProperty("heldBy");
    await Promise.all([first.release(), second.release()]);
  });

  test("import and migrate give up on a live lease, and go on once it is released", async () => {
    const project = await createShop(type, { config: NO_WAIT });
    const file = await exportTo(project);
    await project.run({ executionTime: "2024-01-09" });
    const before = await dumpState(project.database);
    const { services, database } = await openRelease(project);
    const later = await openRelease(project, [...FORMATS, FORMATS.at(-1)]);
    const lease = await services.state.tryLease("a run", { exclusive: [], shared: ["keep:other"] });
    await expect(importState(services, database, file, { replace: true })).rejects.toThrow("Gave up waiting for a run");
    await expect(migrateState(later.services, later.database)).rejects.toThrow("Gave up waiting for a run");
    expect(await dumpState(project.database)).toEqual(before);

    const settings = { ...services.settings, maxWaitSeconds: 60 };
    const emit = (event) => event.type === "waiting" && void lease.release();
    await importState({ ...services, settings, emit }, database, file, { replace: true });
    expect(await dumpState(project.database)).not.toEqual(before);
  });
});
