// The generated project: five layers of joins, windows and aggregates over ten small seeds, with a test on each model.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** @typedef {{ name: string, kind: "view" | "table" | "incremental", layer: number, index: number, parents: [string, string] }} Model */
/** @typedef {{ type: string, database: string, host?: string, port?: number, user?: string, password?: string }} Connection */

const LAYERS = 5;
const SEEDS = Array.from({ length: 10 }, (_, seed) => ({
  name: `seed_${seed}`,
  rows: Array.from({ length: 100 }, (_, id) => {
    return [id, `r${(id + seed) % 5}`, id % 11 ? "paid" : "void", `${id * 3}.50`, id % 13, `2024-01-0${1 + (id % 7)}`];
  }),
}));
const SEED_COLUMNS = "id INT, region TEXT, status TEXT, amount DECIMAL(18, 2), quantity INT, day DATE";
const KINDS = { view: "VIEW", table: "FULL", incremental: "INCREMENTAL_BY_TIME_RANGE (time_column day)" };
export const EDITED = "l2_0";

/** Parents come first. @param {number} count @returns {Model[]} */
export function modelsOf(count) {
  const width = Math.round(count / LAYERS);
  return Array.from({ length: width * LAYERS }, (_, place) => {
    const [layer, index] = [Math.floor(place / width), place % width];
    const parent = (/** @type {number} */ at) => (layer ? `l${layer - 1}_${at % width}` : `seed_${at % SEEDS.length}`);
    const kind = layer === 0 ? "view" : index % 4 === 1 ? "incremental" : "table";
    return { name: `l${layer}_${index}`, kind, layer, index, parents: [parent(index), parent(index * 7 + 3)] };
  });
}

/** @param {Model} model @param {(name: string) => string} ref @param {string} window */
function query({ kind, index, parents }, ref, window) {
  return `WITH facts AS (
  SELECT * FROM ${ref(parents[0])}
), regions AS (
  SELECT region, COUNT(*) AS n, MAX(quantity) AS top_quantity
  FROM ${ref(parents[1])}
  WHERE status <> 'void'
  GROUP BY region
)
SELECT
  f.id,
  f.region,
  CASE WHEN f.quantity > ${index % 9} THEN 'open' ELSE f.status END AS status,
  CAST(COALESCE(f.amount, 0) * 1.1 AS DECIMAL(18, 2)) AS amount,
  CAST(LEAST(f.quantity + r.n, r.top_quantity) AS INT) AS quantity,
  CAST(ROW_NUMBER() OVER (PARTITION BY f.day ORDER BY f.id) AS INT) AS position,
  f.day
FROM facts AS f
LEFT JOIN regions AS r ON f.region = r.region
WHERE f.id >= 0 ${kind === "incremental" ? window : ""}
`;
}

/** @param {string} root @param {string} path @param {unknown} content */
function write(root, path, content) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), typeof content === "string" ? content : JSON.stringify(content, null, 2));
}

/** @param {string} root */
function writeSeeds(root) {
  for (const { name, rows } of SEEDS) {
    write(root, `seeds/${name}.csv`, `id,region,status,amount,quantity,day\n${rows.join("\n")}\n`);
  }
}

/** @param {string} root @param {Model[]} models @param {Connection} connection @param {Record<string, string>} [defaults] */
export function writeNative(root, models, connection, defaults) {
  writeSeeds(root);
  for (const { name } of SEEDS) {
    const kind = `SEED (path '../seeds/${name}.csv')`;
    write(root, `models/${name}.sql`, `MODEL (name bench.${name}, kind ${kind}, columns (${SEED_COLUMNS}));\n`);
  }
  for (const model of models) {
    const header = `MODEL (\n  name bench.${model.name},\n  kind ${KINDS[model.kind]},\n  audits (not_null(columns := (id)))\n);`;
    const body = query(model, (name) => `bench.${name}`, "AND f.day BETWEEN @start_date AND @end_date");
    write(root, `models/${model.name}.sql`, `${header}\n\n${body}`);
  }
  write(root, "config.yaml", {
    gateways: { main: { connection } },
    model_defaults: { dialect: connection.type, start: "2024-01-01", ...defaults },
  });
}

/** @param {string} root @param {Model[]} models @param {Connection} connection */
export function writeDbt(root, models, { database, ...server }) {
  writeSeeds(root);
  const window = "{% if is_incremental() %} AND f.day > (SELECT MAX(day) FROM {{ this }}) {% endif %}";
  for (const model of models) {
    const body = query(model, (name) => `{{ ref('${name}') }}`, window);
    write(root, `models/${model.name}.sql`, `{{ config(materialized='${model.kind}') }}\n\n${body}`);
  }
  const columns = [{ name: "id", data_tests: ["not_null"] }];
  const target = { ...server, [server.type === "duckdb" ? "path" : "dbname"]: database, schema: "bench", threads: 4 };
  write(root, "models/schema.yml", { version: 2, models: models.map(({ name }) => ({ name, columns })) });
  write(root, "dbt_project.yml", { name: "bench", profile: "bench" });
  write(root, "profiles.yml", { bench: { target: "main", outputs: { main: target } } });
}

/** What a first build cannot do without: each table, its test, and then all the views. @param {Model[]} models */
export function plainStatements(models) {
  const stored = (/** @type {string} */ name) => `stored.${name}`;
  const window = "AND f.day BETWEEN CAST('2024-01-01' AS DATE) AND CURRENT_DATE";
  const values = (/** @type {unknown[]} */ row) => `(${row.map((cell) => `'${cell}'`)})`;
  return [
    "CREATE SCHEMA stored",
    "CREATE SCHEMA bench",
    ...SEEDS.flatMap(({ name, rows }) => [
      `CREATE TABLE ${stored(name)} (${SEED_COLUMNS})`,
      `INSERT INTO ${stored(name)} VALUES ${rows.map(values)}`,
    ]),
    ...models.flatMap((model) => [
      `CREATE ${model.kind === "view" ? "VIEW" : "TABLE"} ${stored(model.name)} AS ${query(model, stored, window)}`,
      `SELECT count(*) FROM ${stored(model.name)} WHERE id IS NULL`,
    ]),
    "BEGIN",
    ...[...SEEDS, ...models].map(({ name }) => `CREATE VIEW bench.${name} AS SELECT * FROM ${stored(name)}`),
    "COMMIT",
  ];
}

/** Gives a model a factor that it has not had, so that its rows change. @param {string} root @param {string} name @param {number} round */
export function edit(root, name, round) {
  const path = join(root, "models", `${name}.sql`);
  writeFileSync(path, readFileSync(path, "utf8").replace(/\* [\d.]+ AS/, `* ${round + 2}.5 AS`));
}
