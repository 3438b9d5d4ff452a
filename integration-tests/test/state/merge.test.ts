import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { createShop, dumpState, exportTo, importFrom, LOG_DAYS, warningsOf } from "./support.ts";

describe.each(ENGINES)("importing on %s", (type) => {
  test("merging an older file forgets nothing that was appended since", async () => {
    const project = await createShop(type);
    const older = await exportTo(project);
    await project.run({ executionTime: "2024-01-10" });
    await importFrom(project, older);
    await project.run({ executionTime: "2024-01-11" });
    expect(await project.sql(LOG_DAYS)).toEqual([["10", "10"]]);
  });

  test("replacing with an older file names the models that would append twice", async () => {
    const project = await createShop(type);
    const older = await exportTo(project);
    await project.run({ executionTime: "2024-01-10" });
    await importFrom(project, older, { replace: true });
    expect(warningsOf(project)).toEqual(["State no longer knows of intervals that were appended to: shop.log."]);
    await project.apply({ restateModels: ["shop.log"], executionTime: "2024-01-10" });
    await project.run({ executionTime: "2024-01-10" });
    expect(await project.sql(LOG_DAYS)).toEqual([["9", "9"]]);
  });

  test("a file that is ahead on an appending table is not merged", async () => {
    const [project, ahead] = [await createShop(type), await createShop(type)];
    await ahead.run({ executionTime: "2024-01-10" });
    const before = await dumpState(project.database);
    await expect(importFrom(project, await exportTo(ahead))).rejects.toThrow(
      "The file says that 2024-01-08 → 2024-01-09 was appended to shop.log, and state does not.",
    );
    expect(await dumpState(project.database)).toEqual(before);
  });

  test("another warehouse's intervals are not claimed for a table that lacks them", async () => {
    const [project, ahead] = [await createProject(type), await createProject(type)];
    for (const each of [project, ahead]) {
      const kind = "kind INCREMENTAL_BY_TIME_RANGE (time_column day, batch_size 1)";
      each.model("shop.log", kind, "SELECT CAST(@start_ds AS DATE) AS day");
      await each.apply();
    }
    await ahead.run({ executionTime: "2024-01-10" });
    await importFrom(project, await exportTo(ahead));
    await project.run({ executionTime: "2024-01-10" });
    expect(await project.sql(LOG_DAYS)).toEqual([["9", "9"]]);
  });

  test("tables that the warehouse lacks are merged as empty, and built by the next plan", async () => {
    const [source, project] = [await createShop(type), await createProject(type)];
    for (const file of ["models/shop.log.sql", "models/shop.price.sql"]) project.write(file, source.read(file));
    await importFrom(project, await exportTo(source));
    expect(warningsOf(project)).toEqual([expect.stringContaining("The warehouse lacks tables")]);
    const records = await project.sql("SELECT record FROM sqlmesh.weft_tables");
    expect(records.map(([json]) => JSON.parse(json).intervals)).toEqual([[], []]);
    expect((await project.apply()).changes).toEqual([]);
    expect(await project.sql(LOG_DAYS)).toEqual([["7", "7"]]);
  });

  test.each([false, true])("the next plan repoints views that the file contradicts (replace: %s)", async (replace) => {
    const project = await createShop(type);
    const older = await exportTo(project);
    project.edit("models/shop.price.sql", "10", "20");
    project.model("shop.extra", "kind FULL", "SELECT 1 AS one");
    await project.apply();
    project.edit("models/shop.price.sql", "20", "10");
    project.delete("models/shop.extra.sql");

    await importFrom(project, older, { replace });
    expect(warningsOf(project)).toEqual([
      "Views read other tables than the file says: shop.price.",
      "Views are no longer in any environment: shop.extra.",
    ]);
    expect((await project.apply()).steps.map(({ kind }) => kind)).toEqual(["promote"]);
    expect(await project.sql("SELECT amount FROM shop.price")).toEqual([["10"]]);
    expect((await project.plan()).steps).toEqual([]);
  });

  test("a file from before a forward-only change is not merged over the altered table", async () => {
    const project = await createShop(type);
    const older = await exportTo(project);
    project.edit("models/shop.log.sql", "AS day", "AS day, 1 AS one");
    await project.apply({ forwardOnly: true });
    const before = await dumpState(project.database);
    await expect(importFrom(project, older)).rejects.toThrow("different forward-only changes in the table of shop.log");
    expect(await dumpState(project.database)).toEqual(before);
  });
});
