import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { ITEMS, rows } from "./rows.ts";

describe.each(ENGINES)("statements on %s", (engine) => {
  test("each runs at its stage, in order", async () => {
    const log = (text) => `INSERT INTO log SELECT count(*), ${text} FROM log`;
    const config = {
      before_all: ["CREATE TABLE IF NOT EXISTS log (n INT, what TEXT)", log("@runtime_stage || ' ' || @this_env")],
      after_all: [`@EACH(@schemas, s -> ${log("@s")})`],
    };
    const project = await createProject(engine, { config });
    project.model(
      "s.items",
      "kind FULL",
      `${log("'pre'")}; ${ITEMS};
       @IF(@runtime_stage = 'creating', ${log("'created'")});
       DELETE FROM s.items WHERE items.id = 1;
       ON_VIRTUAL_UPDATE_BEGIN;
       JINJA_STATEMENT_BEGIN; ${log("'{{ runtime_stage }} ' || (SELECT count(*) FROM {{ this_model }})")}; JINJA_END;
       ON_VIRTUAL_UPDATE_END;`,
    );
    await project.apply();
    await project.run({ executionTime: "2024-01-09" });
    expect((await project.sql("SELECT what FROM log ORDER BY n")).flat()).toEqual([
      ...["before_all prod", "pre", "created", "promoting 2", "s"],
      ...["before_all prod", "pre", "s"],
    ]);
  });

  test("a query may read a temporary table that its statements make and drop", async () => {
    const project = await createProject(engine);
    project.model("s.items", "kind FULL", ITEMS);
    project.model(
      "s.daily",
      "kind INCREMENTAL_BY_TIME_RANGE (time_column ds, batch_size 1), start '2024-01-06'",
      `CREATE TEMPORARY TABLE totals AS SELECT SUM(price) AS total FROM s.items;
       SELECT @start_ds AS ds, total FROM totals; DROP TABLE totals;`,
    );
    await project.apply();
    expect(await rows(project, "SELECT * FROM s.daily")).toEqual(["2024-01-06|60", "2024-01-07|60"]);
  });

  test("comments reach the view, outlast a run and follow an edit", async () => {
    const project = await createProject(engine);
    project.write("models/a.sql", "-- It's a model\nMODEL (name s.a, kind FULL);\nSELECT 1::INT AS id -- The key\n");
    const comments = () =>
      rows(
        project,
        engine === "postgres"
          ? "SELECT obj_description('s.a'::regclass), col_description('s.a'::regclass, 1)"
          : "SELECT v.comment, c.comment FROM duckdb_views() v JOIN duckdb_columns() c ON table_oid = view_oid WHERE view_name = 'a'",
      );
    await project.apply();
    await project.run({ executionTime: "2024-01-09" });
    expect(await comments()).toEqual(["It's a model|The key"]);
    project.edit("models/a.sql", "The key", "Its key");
    await project.apply({ executionTime: "2024-01-09" });
    expect(await comments()).toEqual(["It's a model|Its key"]);
    project.write("models/a.sql", "MODEL (name s.a, kind FULL);\nSELECT 1::INT AS id\n");
    await project.apply({ executionTime: "2024-01-09" });
    expect(await comments()).toEqual([engine === "postgres" ? "null|null" : "|"]);
  });
});

test("grants on Postgres follow the model through runs and edits", async () => {
  const project = await createProject("postgres");
  const role = `weft_reader_${randomUUID().slice(0, 8)}`;
  await project.sql(`CREATE ROLE ${role}`);
  const granted = () =>
    rows(
      project,
      `SELECT table_schema, privilege_type FROM information_schema.table_privileges WHERE grantee = '${role}'`,
    );
  try {
    project.model("s.a", `kind FULL, grants ('select' = ['${role}']), grants_target_layer all`, "SELECT 1 AS id");
    await project.apply();
    await project.run({ executionTime: "2024-01-09" });
    expect(await granted()).toEqual(["sqlmesh__s|SELECT", "s|SELECT"]);
    project.model("s.a", "kind FULL, grants (), grants_target_layer all", "SELECT 1 AS id");
    await project.apply({ executionTime: "2024-01-09" });
    expect(await granted()).toEqual([]);
  } finally {
    await project.sql(`DROP OWNED BY ${role}; DROP ROLE ${role}`);
  }
});
