// Each engine's tests are the chapters of one story, on a warehouse that SQLMesh built.
import { join } from "node:path";
import { formatName } from "@sqlweft/sql";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import type { TestProject } from "../../src/project.ts";
import { SOURCES, VARIABLES, writeShop } from "./shop.ts";
import { backfills, contents, sharedProject, startSqlmesh, verdicts } from "./support.ts";

const sqlmesh = startSqlmesh();
afterAll(() => sqlmesh.stop());

const IN_SQL = "items typed daily means restated keyed by_time by_column parts log greeting jinja print_a print_b";
const IN_PYTHON = "frame made";
const STATE = Object.fromEntries(
  ["_snapshots", "_environments", "_intervals", "_versions", "_auto_restatements"].map((name) => [
    name,
    `sqlmesh.${name}`,
  ]),
);
const ADOPT = { adopt: true, executionTime: undefined };

const rebuilt = (model: string, reason: string) => ({ [`shop.${model}`]: `rebuilt: ${reason}` });
const continued = (model: string, reason: string) => ({ [`shop.${model}`]: `continued: ${reason}` });
const reading = (parent: string) => `it reads shop.${parent}, which has changed`;
const BY_COLUMN_READERS = { ...rebuilt("names", reading("by_column")), ...rebuilt("greeting", reading("names")) };

type Edit = readonly [file: string, before: string, after: string];
/** The edits of one round reach different models, so that one plan judges them all. */
const ROUNDS: Record<string, readonly (readonly [Edit, Record<string, string>])[]> = {
  "edits that leave every row as it is": [
    [
      [
        "models/shop.daily.sql",
        "CAST(amount * @rate + @bonus AS INT) AS",
        "(amount * @rate + @bonus)::INT /* cents */ as",
      ],
      {},
    ],
    [["models/shop.log.sql", "kind", "owner someone, tags (a), kind"], {}],
    [["models/shop.parts.sql", "SELECT d, amount FROM raw.events", "select e.d, e.amount from raw.events as e"], {}],
    [["config.yaml", '"unused": 1', '"unused": 2'], {}],
    [["seeds/items.csv", "1,a,1.55,2024-01-01\n", '1,"a",1.55,2024-01-01\r\n'], {}],
    [["macros/numbers.py", '"""Twice as much."""', "# Twice."], {}],
    [["models/frame.py", '{"b", "a", "c"}', "{'c', 'b', 'a'}\nOTHER = 1"], {}],
  ],
  "queries, macros and seeds": [
    [["models/shop.daily.sql", "@DEF(bonus, 3)", "@DEF(bonus, 4)"], rebuilt("daily", "its definition bonus differs")],
    [["models/shop.log.sql", "SELECT id", "SELECT -id AS id"], continued("log", "its query differs")],
    [["macros/plus.sql", "+ 1", "+ 2"], rebuilt("jinja", "its Jinja macro plus differs")],
    [["models/blueprints.sql", "n := 2", "n := 3"], rebuilt("print_b", "its blueprint variable n differs")],
    [
      // Rounded to the new file's one decimal, the old price is the new one.
      ["seeds/items.csv", "1.55", "1.6"],
      {
        ...rebuilt("items", "its file has other rows"),
        ...rebuilt("typed", "its file has other rows"),
        ...rebuilt("cheap", reading("items")),
        ...rebuilt("greeting", reading("cheap")),
        ...rebuilt("frame", reading("typed")),
      },
    ],
  ],
  variables: [
    [
      ["config.yaml", '"rate": 2', '"rate": 2.5'],
      { ...rebuilt("daily", "its variable rate differs"), ...rebuilt("frame", "its variable rate differs") },
    ],
    [
      ["config.yaml", '"eu"', '"us"'],
      { ...rebuilt("jinja", "its variable region differs"), ...rebuilt("made", "its variable region differs") },
    ],
    [
      ["config.yaml", '"unused"', '"absent"'],
      { ...rebuilt("print_a", "its variable absent differs"), ...rebuilt("print_b", "its variable absent differs") },
    ],
  ],
  "settings and Python's globals": [
    [["macros/numbers.py", "FACTOR = 2", "FACTOR = 3"], rebuilt("daily", "`FACTOR` in its Python differs")],
    [["models/frame.py", "step = 3", "step = 4"], rebuilt("frame", "`Counter` in its Python differs")],
    [
      ["models/shop.by_column.sql", "[name]", "[id, name]"],
      { ...continued("by_column", "its list of watched columns differs"), ...BY_COLUMN_READERS },
    ],
    [
      ["models/shop.by_time.sql", "unique_key id", "unique_key id, invalidate_hard_deletes true"],
      continued("by_time", "its invalidate_hard_deletes differs"),
    ],
    [["models/shop.log.sql", "kind", "cron '@hourly', kind"], continued("log", "its interval_unit differs")],
    [["models/shop.jinja.sql", "kind", "stamp 'again', kind"], rebuilt("jinja", "its stamp differs")],
    [["models/shop.parts.sql", "\nSELECT", "\nANALYZE;\nSELECT"], continued("parts", "its pre-statements differ")],
    [
      ["models/blueprints.sql", "kind FULL", "kind VIEW"],
      { ...rebuilt("print_a", "its kind was FULL"), ...rebuilt("print_b", "its kind was FULL") },
    ],
  ],
  "declared columns and blueprints in Python": [
    [["models/made.py", "AS region", "AS area"], rebuilt("made", "`query` in its Python differs")],
    [["models/frame.py", '"offset": 10', '"offset": 11'], rebuilt("frame", "its blueprint variable offset differs")],
    [
      ["models/shop.items.sql", "')", "'), columns (id INT, name TEXT, price DOUBLE PRECISION, since TEXT)"],
      {
        ...rebuilt("items", "its declared columns differ"),
        ...rebuilt("cheap", reading("items")),
        ...rebuilt("greeting", reading("cheap")),
      },
    ],
  ],
};

describe.each([
  { type: "duckdb", state: undefined },
  { type: "postgres", state: "postgres" },
] as const)("on $type, with the state connection $state", ({ type, state }) => {
  const withRows = (type === "duckdb" ? `${IN_SQL} ${IN_PYTHON}` : IN_SQL).split(" ").map((name) => `shop.${name}`);
  const unchanged = {
    ...Object.fromEntries(withRows.map((name) => [name, "takenOver"])),
    "shop.names": "recreated",
    "shop.cheap": "recreated",
  };
  const shown = Object.fromEntries([...withRows, "shop.cheap"].map((name) => [name, name]));
  let project: TestProject;
  let root: string;
  let exported: string;
  let formerTables: Record<string, string>;

  async function withEdits(edits: readonly Edit[], work: () => Promise<void>): Promise<void> {
    const originals = new Map(edits.map(([file]) => [file, project.read(file)]));
    try {
      for (const edit of edits) project.edit(...edit);
      await work();
    } finally {
      for (const [file, text] of originals) project.write(file, text);
    }
  }

  beforeAll(async () => {
    project = await sharedProject(type, state);
    ({ root } = project);
    exported = join(root, "state.json");
    writeShop(project);
    await project.sql(SOURCES);
    await sqlmesh.call("plan", { root, execution_time: "2024-01-05" });
    // From here on, the sources cannot give the history again. The fuse fails an automatic restatement.
    await project.sql(`UPDATE raw.people SET name = 'Anne', updated_at = '2024-01-05' WHERE id = 1;
      DELETE FROM raw.events WHERE id = 0; UPDATE raw.fuse SET n = 2`);
    expect(await sqlmesh.call("run", { root, execution_time: "2024-01-07" })).toEqual([
      expect.stringContaining("blown"),
    ]);
    await project.sql("UPDATE raw.fuse SET n = 1");
    await sqlmesh.call("remove_interval", { root, model: "shop.daily", start: "2024-01-02", end: "2024-01-03" });
    await sqlmesh.call("export", { root, file: exported });
    return () => project.remove();
  });

  test("a plan without --adopt says that SQLMesh is there, and whose history it would lose", async () => {
    const { warnings, takeover } = await project.plan();
    expect(takeover).toBeUndefined();
    expect(warnings[0]?.message).toMatch(/^SQLMesh manages prod here: .* without the history of .*shop\.by_time/);
    expect(warnings[0]?.hint).toContain("weft plan --adopt");
  });

  test("its database and its export give the same plan, which fills only what SQLMesh had yet to", async () => {
    const plan = await project.plan(ADOPT);
    expect(verdicts(plan)).toEqual(unchanged);
    expect(backfills(plan)).toEqual({ "shop.daily": ["01-02..01-03"] });
    const fromFile = await project.plan({ adoptState: exported, executionTime: undefined });
    expect(fromFile.steps).toEqual(plan.steps);
    const restated = plan.steps.find((step) => step.kind === "copyTable" && step.model === "shop.restated");
    expect(restated).toMatchObject({ intervals: [{ start: Date.UTC(2024, 0, 1), end: Date.UTC(2024, 0, 5) }] });
    const tables = plan.takeover?.models.flatMap(({ model, from }) => (from ? [[model, formatName(from)]] : []));
    formerTables = Object.fromEntries(tables ?? []);
  });

  // What does not depend on the engine is tried on Postgres, whose project starts no Python.
  const testOnce = (name: string, work: () => Promise<void>) => type === "postgres" && test(name, work);
  const rounds = Object.entries(ROUNDS).filter(([name]) => type === "duckdb" || name.includes("seeds"));
  test.each(rounds)("the plan judges %s", (_, round) =>
    withEdits(
      round.map(([edit]) => edit),
      async () => {
        const expected = Object.assign({ ...unchanged }, ...round.map(([, changes]) => changes));
        if (type === "postgres") delete expected["shop.frame"];
        expect(verdicts(await project.plan(ADOPT))).toEqual(expected);
      },
    ),
  );

  testOnce("a change that would lose history needs leave", async () => {
    await withEdits([["models/shop.by_time.sql", "SCD_TYPE_2 (unique_key id)", "FULL"]], async () => {
      await expect(project.plan(ADOPT)).rejects.toThrow(
        "shop.by_time would lose its history: its kind was SCD_TYPE_2_BY_TIME",
      );
      const plan = await project.plan({ ...ADOPT, allowDestructiveModels: ["shop.by_time"] });
      expect(verdicts(plan)["shop.by_time"]).toBe("rebuilt: its kind was SCD_TYPE_2_BY_TIME");
      expect(plan.warnings.map(({ message }) => message).join()).toContain(
        "shop.by_time is built anew, without its history",
      );
    });
    await withEdits([["models/shop.by_time.sql", "name::TEXT, ", ""]], async () => {
      await expect(project.plan(ADOPT)).rejects.toThrow(/destructive change to forward-only model shop.by_time drops/);
    });
  });

  testOnce("on Postgres, a changed model whose type SQLMesh inferred otherwise is told the safe way", () =>
    withEdits([["models/shop.means.sql", "/ 7", "/ 8"]], async () => {
      await expect(project.plan(ADOPT)).rejects.toMatchObject({
        message: expect.stringContaining("drops column `mean` (double precision)"),
        hint: expect.stringMatching(/^Take the project over as SQLMesh has it/),
      });
    }),
  );

  test("state that is not this prod's is refused", async () => {
    const text = project.read("state.json");
    const version = /\d+$/.exec(formerTables["shop.by_time"] ?? "")?.[0] ?? "";
    const planFrom = (changed: string) => {
      project.write("other.json", changed);
      return project.plan({ adoptState: join(root, "other.json") });
    };
    await expect(planFrom(text.replaceAll(version, "1234567"))).rejects.toThrow("The view shop.by_time does not read");
    if (type === "duckdb") return;
    await expect(planFrom(text.replaceAll("sqlmesh__shop", "elsewhere"))).rejects.toThrow(
      "None of the tables named in",
    );
    await expect(planFrom(text.replace(/"finalized_ts": \d+/, '"finalized_ts": null'))).rejects.toThrow(
      "has not finished",
    );

    const main = { connection: project.database.connection, state_schema: "somewhere_else" };
    const config = project.read("config.yaml");
    project.configure({ variables: VARIABLES, gateways: { main } });
    await expect(project.plan(ADOPT)).rejects.toThrow(/seems to manage prod here.* its state was not found/);
    project.write("config.yaml", config);
  });

  testOnce("rows that are appended while the plan is read stop it", () =>
    project.open(async (opened) => {
      const plan = await opened.plan(ADOPT);
      await opened.query(`INSERT INTO ${formerTables["shop.log"]} VALUES (99)`);
      await expect(opened.apply(plan)).rejects.toThrow("Rows were written to shop.log since this plan was made");
      await opened.query(`DELETE FROM ${formerTables["shop.log"]} WHERE id = 99`);
    }),
  );

  testOnce("a changed history goes on with its new column, and there is a way back", async () => {
    const before = await contents(project, formerTables);
    await withEdits([["models/shop.by_column.sql", "name::TEXT", "name::TEXT, LENGTH(name) AS letters"]], async () => {
      const plan = await project.apply(ADOPT);
      expect(plan.takeover?.models.find(({ model }) => model === "shop.by_column")).toMatchObject({
        outcome: "continued",
        schemaChanges: [{ kind: "add", path: ["letters"] }],
      });
      expect(await project.sql("SELECT name, valid_to IS NULL, letters FROM shop.by_column ORDER BY name")).toEqual([
        ["Ann", "false", null],
        ["Anne", "true", null],
        ["Bo", "true", null],
      ]);
      expect(await project.sql("SELECT id, name FROM shop.greeting")).toEqual([["1", "Anne"]]);
    });
    await project.open((opened) => opened.destroy());
    const views = Object.entries(formerTables).map(([view, table]) => `CREATE VIEW ${view} AS SELECT * FROM ${table}`);
    await project.sql(["CREATE SCHEMA IF NOT EXISTS shop", ...views].join(";"));
    expect(await contents(project, shown)).toEqual(before);
  });

  test("the takeover keeps every row, and writes nothing of SQLMesh's", async () => {
    const [rows, stored] = [await contents(project, formerTables), await contents(project, STATE, true)];
    const output = await project.weft("plan", "--adopt", "--auto-apply", "-v");
    expect(output).toMatch(/Unchanged: taken over[\s\S]*shop\.by_time +from sqlmesh__shop\.shop__by_time__\d+/);
    expect(await contents(project, shown)).toEqual(rows);
    expect(rows["shop.by_time"]).toHaveLength(4);
    expect(await contents(project, formerTables)).toEqual(rows);
    expect(await contents(project, STATE, true)).toEqual(stored);
    expect(await project.plan({ executionTime: undefined })).toMatchObject({ steps: [], warnings: [] });
    if (type === "postgres") {
      const indexed = await project.sql("SELECT DISTINCT tablename FROM pg_indexes WHERE indexdef LIKE '%(amount)'");
      expect(indexed).toHaveLength(2);
    }
  });

  test("from there, both tools' runs give the same rows", async () => {
    await project.sql("UPDATE raw.people SET name = 'Bob', updated_at = '2024-01-08' WHERE id = 2");
    expect(await sqlmesh.call("run", { root, execution_time: "2024-01-09" })).toEqual([]);
    await project.run({ executionTime: "2024-01-09" });
    const rows = await contents(project, shown);
    expect(rows).toEqual(await contents(project, formerTables));
    expect([rows["shop.by_time"]?.length, rows["shop.means"]?.length, rows["shop.log"]?.length]).toEqual([5, 9, 9]);
  });

  testOnce("neither janitor drops a table of the other's", async () => {
    const [ours, theirs] = [await contents(project, shown), await contents(project, formerTables)];
    const kept = ["models/shop.by_time.sql", "models/shop.keyed.sql"].map(
      (file) => [file, project.read(file)] as const,
    );
    for (const [file] of kept) project.delete(file);
    await sqlmesh.call("plan", { root, execution_time: "2024-01-09" });
    await sqlmesh.call("janitor", { root });
    await expect(project.sql(`SELECT * FROM ${formerTables["shop.keyed"]}`)).rejects.toThrow("does not exist");
    for (const [file, text] of kept) project.write(file, text);
    await project.apply({ executionTime: undefined });
    expect(await contents(project, shown)).toEqual(ours);

    project.delete("models/shop.log.sql");
    await project.apply({ executionTime: undefined });
    expect((await project.open((opened) => opened.janitor({ ignoreTtl: true }))).tables).toBe(1);
    const log = { "shop.log": formerTables["shop.log"] ?? "" };
    expect(await contents(project, log)).toEqual({ "shop.log": theirs["shop.log"] });
  });
});

async function smallShop(config: Readonly<Record<string, unknown>>, type: "duckdb" | "postgres" = "duckdb") {
  const project = await sharedProject(type);
  onTestFinished(() => project.remove());
  project.configure(config);
  await project.sql(SOURCES);
  const period = "d BETWEEN @start_date AND @end_date";
  project.model(
    "shop.daily",
    "kind INCREMENTAL_BY_TIME_RANGE (time_column d)",
    `SELECT id, d FROM raw.events WHERE ${period}`,
  );
  project.model("shop.total", "kind FULL", "SELECT COUNT(*) AS n FROM shop.daily");
  project.model("shop.recent", "kind VIEW", "SELECT id FROM shop.daily");
  return { project, root: project.root };
}

test("hashed names, effective_from, no start, a rehearsal in dev, and a takeover in two parts", async () => {
  const config = (start?: string) => ({
    physical_table_naming_convention: "hash_md5",
    model_defaults: { dialect: "duckdb", start },
  });
  const { project, root } = await smallShop(config("2024-01-05"));
  project.write("models/odd.sql", 'MODEL (name "a-b"."größe 1", kind FULL); SELECT 1 AS n');
  project.model("shop.other", "kind INCREMENTAL_BY_TIME_RANGE (time_column d)", "SELECT d FROM raw.events");
  await sqlmesh.call("plan", { root, execution_time: "2024-01-06" });
  project.edit("models/shop.daily.sql", "SELECT id,", "SELECT id + 100 AS id,");
  const forward = { forward_only: true, effective_from: "2024-01-07", skip_backfill: true, no_gaps: false };
  await sqlmesh.call("run", { root, execution_time: "2024-01-08" });
  await sqlmesh.call("plan", { root, execution_time: "2024-01-08", ...forward });
  await sqlmesh.call("janitor", { root });
  project.configure(config());
  await project.apply({ environment: "rehearsal", start: "2024-01-07" });

  const first = await project.apply({ ...ADOPT, selectModels: ["shop.daily"] });
  expect(verdicts(first)).toEqual({ "shop.daily": "takenOver" });
  await project.run();
  expect((await project.sql("SELECT id FROM shop.daily ORDER BY id")).flat()).toEqual(["4", "5", "106"]);

  project.edit("models/shop.other.sql", "SELECT d", "SELECT d, 1 AS n");
  const second = await project.apply(ADOPT);
  expect(verdicts(second)).toMatchObject({
    "shop.other": "rebuilt: its query differs",
    "shop.recent": "recreated",
    '"a-b"."größe 1"': "takenOver",
  });
  expect((await project.plan(ADOPT)).warnings[0]?.message).toContain("nothing is taken over from SQLMesh");
  expect(backfills(second)["shop.other"]).toEqual(["01-05..01-08"]);
});

test("with dev_only, tables are taken over where they are, and never dropped", async () => {
  const { project, root } = await smallShop({ virtual_environment_mode: "dev_only" }, "postgres");
  await sqlmesh.call("plan", { root, execution_time: "2024-01-04" });
  await project.sql("DELETE FROM raw.events WHERE id = 0");
  await expect(project.plan()).rejects.toThrow("SQLMesh manages prod here");
  project.configure();
  await expect(project.plan(ADOPT)).rejects.toThrow("SQLMesh built prod with virtual_environment_mode dev_only");

  project.configure({ virtual_environment_mode: "dev_only" });
  project.edit("models/shop.total.sql", "COUNT(*) AS n", "COUNT(*) * 10 AS tens");
  expect(backfills(await project.apply(ADOPT))).toEqual({ "shop.total": ["01-01..01-04"] });
  expect(await project.sql("SELECT tens FROM shop.total")).toEqual([["30"]]);
  await project.run({ executionTime: "2024-01-05" });
  for (const name of ["total", "recent", "daily"]) project.delete(`models/shop.${name}.sql`);
  project.model("shop.last", "kind FULL", "SELECT 1 AS n");
  await project.apply();
  await project.open((opened) => opened.janitor({ ignoreTtl: true }));
  expect((await project.sql("SELECT id FROM shop.daily ORDER BY id")).flat()).toEqual(["0", "1", "2", "3"]);
});
