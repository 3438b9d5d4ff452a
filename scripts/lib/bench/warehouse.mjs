import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";

/** @typedef {import("./project.mjs").Connection} Connection */
/** @typedef {{ connection: Connection, empty(): Promise<void>, drop(): Promise<void> }} Warehouse */

/** Runs statements in turn on one connection, and gives the last one's rows. @param {Connection} connection @param {string[]} statements @returns {Promise<unknown[][]>} */
export async function send({ type, ...connection }, statements) {
  /** @type {unknown[][]} */
  let rows = [];
  if (type === "duckdb") {
    const { DuckDBInstance } = await import("@duckdb/node-api");
    const instance = await DuckDBInstance.create(connection.database, { autoinstall_known_extensions: "false" });
    const session = await instance.connect();
    for (const sql of statements) rows = (await session.runAndReadAll(sql)).getRows();
    session.closeSync();
    instance.closeSync();
    return rows;
  }
  const client = new (await import("pg")).default.Client(connection);
  await client.connect();
  try {
    for (const text of statements) ({ rows } = await client.query({ text, rowMode: "array" }));
    return rows;
  } finally {
    await client.end();
  }
}

/** @param {string} address @returns {Connection} */
export function serverAt(address) {
  const { hostname: host, port, username, password, pathname } = new URL(address);
  const [user, database] = [username, pathname.slice(1)].map((text) => decodeURIComponent(text) || "postgres");
  // SQLMesh asks for a password even where the server does not.
  const secret = decodeURIComponent(password) || "none";
  return { type: "postgres", host, port: Number(port || 5432), user, password: secret, database: database ?? "" };
}

/** A database for one tool. @param {string} directory @param {string | undefined} postgres @returns {Warehouse} */
export function warehouseFor(directory, postgres) {
  if (postgres === undefined) {
    const database = join(directory, "warehouse.duckdb");
    const drop = async () => {
      for (const path of [database, `${database}.wal`]) rmSync(path, { force: true });
    };
    return { connection: { type: "duckdb", database }, empty: drop, drop };
  }
  const server = serverAt(postgres);
  const database = `weft_bench_${randomBytes(4).toString("hex")}`;
  const drop = `DROP DATABASE IF EXISTS ${database} WITH (FORCE)`;
  return {
    connection: { ...server, database },
    empty: async () => void (await send(server, [drop, `CREATE DATABASE ${database}`])),
    drop: async () => void (await send(server, [drop])),
  };
}

/** A digest of every row of these models. @param {Connection} connection @param {string[]} names */
export async function digestRows(connection, names) {
  const row = "concat_ws('|', id, region, status, amount, quantity, position, day)";
  const digests = names.map(
    (name) =>
      `INSERT INTO digests SELECT '${name}', count(*), md5(string_agg(${row}, ',' ORDER BY id)) FROM bench.${name}`,
  );
  const [[rows, digest] = []] = await send(connection, [
    "CREATE TEMPORARY TABLE digests (name TEXT, size INT, digest TEXT)",
    ...digests,
    "SELECT sum(size), md5(string_agg(digest, ',' ORDER BY name)) FROM digests",
  ]);
  return `${rows} rows, digest ${digest}`;
}
