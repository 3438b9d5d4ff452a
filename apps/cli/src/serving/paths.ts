import { lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { type ConnectionConfig, isMapping, WeftError } from "@sqlweft/core";
import type { Configuration } from "@sqlweft/project";
import { openEngine } from "../api/engines.ts";
import type { Job } from "./format.ts";

export const WAL = ".wal";

/** Follows every link, even one whose end does not exist yet. */
export function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  const parent = followLinks(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(parent, readlinkSync(path))) : join(parent, basename(path));
}

/** Neither is opened: closing a file would give up this process's lock on it. */
function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return a === b || (first !== undefined && first.ino === second?.ino && first.dev === second.dev);
}

export async function refuseProjectDatabases(configuration: Configuration, { shown, target }: Job): Promise<void> {
  for (const [role, connection] of connectionsOf(configuration)) {
    for (const file of await filesOf(connection)) {
      const relation = isSameFile(target, file)
        ? "is"
        : isSameFile(target, file + WAL) || target + WAL === file
          ? "shares a write-ahead log with"
          : file.startsWith(target + sep) && "holds";
      if (!relation) continue;
      throw new WeftError(`${shown} ${relation} ${role}, ${file}.`, {
        location: connection.locationOf(),
        hint: "An export replaces its target, so give it a path of its own.",
      });
    }
  }
}

function connectionsOf({ connection, stateConnection, testConnection, otherGateways }: Configuration) {
  const found: [role: string, ConnectionConfig][] = [["the project's main database", connection]];
  if (stateConnection) found.push(["the project's state database", stateConnection]);
  if (testConnection) found.push(["the project's test database", testConnection]);
  for (const [name, gateway] of otherGateways ?? []) {
    try {
      found.push([`the database of gateway ${name}`, gateway.connection()]);
    } catch (error) {
      // Its settings cannot be read here. Its file is still safe, as any is that has no manifest.
      if (!(error instanceof WeftError)) throw error;
    }
  }
  return found;
}

async function filesOf(connection: ConnectionConfig): Promise<string[]> {
  if (connection.type !== "duckdb") return [];
  try {
    const engine = await openEngine(connection);
    const { catalogs } = connection.options;
    const names = [engine.defaultCatalog, ...Object.keys(isMapping(catalogs) ? catalogs : {})];
    const paths = names.flatMap((name) => /^\w+ (.*)$/s.exec(engine.storeOf?.(name) ?? "")?.[1] ?? []);
    return paths.filter((path) => resolve(path) === path).map(followLinks);
  } catch (error) {
    if (error instanceof WeftError) return [];
    throw error;
  }
}
