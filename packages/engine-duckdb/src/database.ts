import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { DuckDBInstance } from "@duckdb/node-api";
import { EngineError } from "@sqlweft/core";
import { NamedLocks } from "./locks.ts";
import type { DuckDBOptions } from "./options.ts";
import { createInstance, setUp } from "./set-up.ts";

export interface Database {
  readonly instance: DuckDBInstance;
  readonly locks: NamedLocks;
  /** Each file that it has open, with its catalog's name. */
  readonly files: Map<string, string>;
  users: number;
}

// File locks do not keep out their own process, and two instances on one file would corrupt it.
// So engines that name the same file (a connection and its state connection, say) share an instance.
const openDatabases = new Set<Database>();
const opening = new NamedLocks();

export function openDatabase(options: DuckDBOptions): Promise<Database> {
  return opening.holding("", async () => {
    const files = new Map(options.catalogs.flatMap(({ file, name }) => (file ? [[realPath(file), name]] : [])));
    const database = findShared(files, options) ?? {
      instance: await createInstance(options),
      locks: new NamedLocks(),
      files: new Map(),
      users: 0,
    };
    database.users++;
    try {
      await setUp(database.instance, options);
    } catch (error) {
      releaseDatabase(database);
      throw error;
    }
    for (const [file, name] of files) database.files.set(file, name);
    openDatabases.add(database);
    return database;
  });
}

export function releaseDatabase(database: Database): void {
  if (--database.users > 0) return;
  openDatabases.delete(database);
  database.instance.closeSync();
}

function findShared(files: ReadonlyMap<string, string>, options: DuckDBOptions): Database | undefined {
  const holders = [...openDatabases].filter((open) => [...files.keys()].some((file) => open.files.has(file)));
  const [holder] = holders;
  for (const [file, name] of files) {
    const clash = [...(holder?.files ?? [])].some(([held, heldAs]) => (held === file) !== (heldAs === name));
    if (clash || holders.length > 1) {
      throw new EngineError(`Two connections share DuckDB files, but disagree about catalog ${name} (${file}).`, {
        reason: "unreachable",
        location: options.locationOf(),
        hint: "Give the file the same catalog name in both connections, or give each its own files.",
      });
    }
  }
  return holder;
}

function realPath(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}
