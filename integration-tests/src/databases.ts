import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Engine, Row } from "@sqlweft/core";
import { administer, postgresServer } from "./postgres.ts";

export const ENGINES = ["duckdb", "postgres"] as const;
export type EngineType = (typeof ENGINES)[number];

/** An empty database of a test's own. */
export interface TestDatabase {
  readonly type: EngineType;
  /** The `connection` mapping of config.yaml. */
  readonly connection: Readonly<Record<string, unknown>> & { readonly type: EngineType };
  /** `options` add to the connection's keys. An open DuckDB engine keeps other processes out until it is closed. */
  open(options?: Readonly<Record<string, unknown>>): Engine;
  /** Runs SQL on a connection that is closed again at once, and returns the last statement's rows. */
  sql(text: string): Promise<Row[]>;
  /** Closes the engines that `open` gave, and deletes the database. */
  remove(): Promise<void>;
}

export async function createDatabase(type: EngineType): Promise<TestDatabase> {
  const { createEngine, options, destroy } = await (type === "duckdb" ? createDuckDB() : createPostgres());
  const engines: Engine[] = [];
  const connect = (extra = {}) =>
    createEngine({ type, options: { ...options, ...extra }, baseDirectory: tmpdir(), locationOf: () => undefined });
  return {
    type,
    connection: { type, ...options },
    open(extra) {
      const engine = connect(extra);
      engines.push(engine);
      return engine;
    },
    async sql(text) {
      const engine = connect();
      try {
        return [...(await engine.withSession((session) => session.query(text))).rows];
      } finally {
        await engine.close();
      }
    },
    async remove() {
      await Promise.all(engines.map((engine) => engine.close()));
      await destroy();
    },
  };
}

async function createDuckDB() {
  const { createEngine } = await import("@sqlweft/engine-duckdb");
  const directory = await mkdtemp(join(tmpdir(), "weft-duckdb-"));
  const options = { database: join(directory, "warehouse.duckdb") };
  return { createEngine, options, destroy: () => rm(directory, { recursive: true, force: true }) };
}

async function createPostgres() {
  const { createEngine } = await import("@sqlweft/engine-postgres");
  const database = `weft_test_${randomUUID().replaceAll("-", "").slice(0, 16)}`;
  await administer(`CREATE DATABASE ${database} TEMPLATE template0 ENCODING 'UTF8'`);
  const options = { ...postgresServer(), database };
  return { createEngine, options, destroy: () => administer(`DROP DATABASE IF EXISTS ${database} WITH (FORCE)`) };
}
