import { mkdirSync, readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { pythonWith } from "../../../scripts/lib/python.mjs";
import { createProject, type TestProject } from "../../src/project.ts";
import { drivePython } from "../../src/python-driver.ts";

// A file that DuckDB 2 made is beyond the DuckDB that Weft ships with.
const python = pythonWith("dlt-1.31.0-duckdb-1.5.6", ["dlt[postgres]==1.31.0", "duckdb==1.5.6"]);
const dlt = drivePython(python, new URL("drive.py", import.meta.url), {
  RUNTIME__DLTHUB_TELEMETRY: "false",
});
afterAll(() => dlt.stop());

/** An empty directory, and a pipeline that runs in it. */
async function setUp(type: "duckdb" | "postgres", dataset: string, naming = "snake_case") {
  const project = await createProject(type);
  project.delete("config.yaml");
  const { host, port, user, password, database } = project.database.connection;
  const secret = String(password || "s3cret");
  project.env.DESTINATION__POSTGRES__CREDENTIALS__PASSWORD = secret;
  const credentials = type === "duckdb" ? database : { host, port, username: user, password: secret, database };
  const where = { root: project.root, destination: type, credentials, dataset, naming };
  const load = (resources: object[], completes = true) => dlt.call("load", { ...where, resources, completes });
  return { project, load };
}

const refresh = async (project: TestProject, ...flags: string[]) => {
  const { models } = JSON.parse(
    await project.weft("dlt_refresh", "shop", "--dlt-path", "pipelines", "--json", ...flags),
  );
  return models.flatMap(({ file, outcome }: Record<string, string>) =>
    outcome === "unchanged" ? [] : `${outcome} ${file}`,
  );
};
const init = (project: TestProject) =>
  project.weft("init", "-t", "dlt", "--dlt-pipeline", "shop", "--dlt-path", "pipelines");
const NOW = { executionTime: undefined };

const menu = (...rows: object[]) => ({
  name: "menu",
  primary_key: "id",
  write_disposition: "merge",
  columns: { gone: { data_type: "bool", hard_delete: true } },
  rows,
});
const visits = (...rows: object[]) => ({ name: "visits", rows });
const staff = (...rows: object[]) => ({ name: "staff", write_disposition: "replace", rows });
const prices = (...rows: object[]) => ({
  name: "prices",
  write_disposition: { disposition: "merge", strategy: "scd2" },
  rows,
});

test.each(["duckdb", "postgres"] as const)("on %s, the models follow a pipeline's completed loads", async (type) => {
  const { project, load } = await setUp(type, "Shop-Data");
  const column = async (table: string, expression: string) =>
    (await project.sql(`SELECT ${expression} FROM shop_data_sqlmesh.incremental_${table} ORDER BY 1`)).flat().join();
  const seen = async () => ({
    menu: await column("menu", "id || name"),
    fillings: await column("menu__fillings", "name"),
    origins: await column("menu__fillings__origins", "value"),
    visits: await column("visits", '"order"'),
    staff: await column("staff", "name"),
    prices: await column("prices", "price || CASE WHEN _dlt_valid_to IS NULL THEN '' ELSE ' closed' END"),
  });
  const run = () => project.run({ ...NOW, ignoreCron: true });

  await load([
    menu(
      { id: 1, name: "maki", fillings: [{ name: "tuna", origins: ["jp", "es"] }], never: null },
      { id: 2, name: "uni", fillings: [{ name: "roe", origins: ["cl"] }] },
    ),
    visits({ order: 1 }, { order: 1 }),
    staff({ name: "ann" }),
    prices({ price: 5, tags: ["low"] }),
    { name: "nothing", rows: [], columns: { n: { data_type: "bigint" } } },
  ]);
  await init(project);
  expect(project.read("config.yaml").match(/password: .*/g) ?? []).toEqual(
    type === "duckdb"
      ? []
      : [expect.stringMatching(/^password: "\{\{ env_var\('\w+', env_var\('PGPASSWORD', ''\)\) \}\}"$/)],
  );
  expect(readdirSync(join(project.root, "models"))).toHaveLength(8);
  await project.apply(NOW);
  const first = {
    menu: "1maki,2uni",
    fillings: "roe,tuna",
    origins: "cl,es,jp",
    visits: "1,1",
    staff: "ann",
    prices: "5",
  };
  expect(await seen()).toEqual(first);

  await load([
    menu(
      { id: 1, name: "roll", fillings: [{ name: "eel", origins: ["fr"] }] },
      { id: 2, gone: true },
      { id: 3, name: "ebi" },
    ),
    visits({ order: 2 }),
    staff({ name: "bo" }),
    prices({ price: 6, tags: ["high"] }),
  ]);
  await run();
  const second = {
    menu: "1roll,3ebi",
    fillings: "eel",
    origins: "fr",
    visits: "1,1,2",
    staff: "bo",
    prices: "5 closed,6",
  };
  expect(await seen()).toEqual(second);

  const fillings = [{ name: "crab", grams: 20 }];
  await load(
    [menu({ id: 1, name: "crab roll", fillings }), visits({ order: 3, pets: ["cat"] }), staff({ name: "cy" })],
    false,
  );
  expect(await project.sql("SELECT name FROM shop_data.staff")).toEqual([["cy"]]);
  await run();
  expect(await seen()).toEqual(second);
  expect(await refresh(project)).toEqual([]);

  await load([]);
  await run();
  const third = { ...second, menu: "1crab roll,3ebi", fillings: "crab", origins: "", visits: "1,1,2,3", staff: "cy" };
  expect(await seen()).toEqual(third);
  expect(await refresh(project)).toEqual([
    "updated models/incremental_menu__fillings.sql",
    "created models/incremental_visits__pets.sql",
  ]);
  await project.apply(NOW);
  expect([await column("menu__fillings", "grams"), await column("visits__pets", "value")]).toEqual(["20", "cat"]);
  expect(await seen()).toEqual(third);
});

test("an edited model is left alone, wherever it was moved, until --force", async () => {
  const { project, load } = await setUp("duckdb", "raw");
  await load([visits({ n: 1 }), staff({ name: "ann" })]);
  await init(project);
  project.edit("models/incremental_visits.sql", 't."n",', 't."n", 42 AS mine,');
  mkdirSync(join(project.root, "models/mine"));
  renameSync(join(project.root, "models/incremental_visits.sql"), join(project.root, "models/mine/visits.sql"));
  project.write("models/incremental_staff.sql", "MODEL (name 'half written");
  await load([visits({ n: 2, m: 3 }), staff({ name: "bo" })]);

  expect(await refresh(project)).toEqual(["kept models/incremental_staff.sql", "kept models/mine/visits.sql"]);
  expect(project.read("models/mine/visits.sql")).toContain("42 AS mine");
  expect(await refresh(project, "--force", "--table", "visits")).toEqual(["overwritten models/mine/visits.sql"]);
  expect(project.read("models/incremental_staff.sql")).toBe("MODEL (name 'half written");
  await refresh(project, "-f");
  await project.apply(NOW);
  expect(await project.sql("SELECT n, m FROM raw_sqlmesh.incremental_visits ORDER BY n")).toEqual([
    ["1", null],
    ["2", "3"],
  ]);
});

test.each(["duckdb", "postgres"] as const)("on %s, odd names stay names", async (type) => {
  const { project, load } = await setUp(type, "OddSet", "direct");
  const row = { "Unit Price": 1, "a-b (c)": 2, "@type": 3, "a;--b": 6, Größe: 7, select: 8 };
  const long = "l".repeat(60);
  const tables = ["My Table", "my_table", "a@b", `${long}_a`, `${long}_b`];
  await load(tables.map((name, index) => ({ name, write_disposition: "replace", rows: [{ ...row, index }] })));
  await init(project);
  const plan = await project.apply(NOW);
  const views = plan.steps.flatMap((step) => (step.kind === "promote" ? step.views : []));
  const found = [];
  for (const { view } of views.filter(({ model }) => !model.includes("_dlt_loads"))) {
    const names = [...Object.keys(row), "index"].map((name) => `"${name}"`).join();
    found.push(...(await project.sql(`SELECT ${names} FROM "${view.schema}"."${view.name}"`)));
  }
  expect(found.sort()).toEqual(tables.map((_, index) => [...Object.values(row), index].map(String)));
  expect(await refresh(project)).toEqual([]);
});
