// Whether a path may take a DuckDB export, and putting the new file there.
import { closeSync, existsSync, openSync, readSync, renameSync, statSync } from "node:fs";
import { EngineError, toProblem, WeftError } from "@sqlweft/core";
import type { ExportFormat, Job } from "./format.ts";
import { listedTables } from "./manifest.ts";
import { WAL } from "./paths.ts";
import { inheritPermissions } from "./permissions.ts";
import { withDuckdb } from "./sources.ts";

/** A macro, so that the file lists no table but the models'. */
export const MANIFEST_MACRO = "weft_export";

const OWN_OBJECTS = `
  SELECT schema_name, table_name FROM duckdb_tables() WHERE database_name = 'earlier'
  UNION ALL SELECT schema_name, view_name FROM duckdb_views() WHERE database_name = 'earlier' AND NOT internal`;

/** DuckDB names a log after the path that it was given. */
const logsOf = ({ target, written }: Job) => [...new Set([target, written])].map((path) => path + WAL);

export async function requireReplaceable(job: Job): Promise<void> {
  const { shown, target } = job;
  const stats = statSync(target, { throwIfNoEntry: false });
  const refuse = (reason: string, hint = "Choose another path, or move that file away yourself.") =>
    new WeftError(`${shown} ${reason}, so it is left as it is.`, { hint });
  if (stats?.isDirectory()) throw refuse("is a directory", "Name a file, such as app.duckdb.");
  if (!stats || (stats.isFile() && stats.size === 0)) {
    const log = logsOf(job).find(existsSync);
    if (log === undefined) return;
    throw new WeftError(`${log} is the write-ahead log of a database that is gone, and would spoil the export.`, {
      hint: "Delete it, or choose another path.",
    });
  }
  const contents = stats.isFile() && isDuckdbFile(target) ? await readEarlier(job) : undefined;
  if (!contents) throw refuse("is not an export that Weft made");
  const known = new Set(contents.listed.map(({ schema, table }) => JSON.stringify([schema, table]).toLowerCase()));
  const added = contents.objects.find((name) => !known.has(JSON.stringify(name).toLowerCase()));
  if (added) throw refuse(`holds ${added.join(".")}, which Weft did not export`, "Drop that, or choose another path.");
}

function isDuckdbFile(path: string): boolean {
  const [descriptor, magic] = [openSync(path, "r"), Buffer.alloc(4)];
  try {
    readSync(descriptor, magic, 0, magic.length, 8);
    return magic.toString("latin1") === "DUCK";
  } finally {
    closeSync(descriptor);
  }
}

async function readEarlier(job: Job) {
  try {
    return await withDuckdb(
      job,
      { catalogs: { earlier: { path: job.target, read_only: true } } },
      async ({ session }) => {
        const manifest = await session.query(`SELECT earlier.main.${MANIFEST_MACRO}()`).catch((error: unknown) => {
          if (error instanceof EngineError && error.reason === "statement") return undefined;
          throw error;
        });
        const listed = listedTables(manifest?.rows[0]?.[0] ?? "");
        return listed && { listed, objects: (await session.query(OWN_OBJECTS)).rows };
      },
    );
  } catch (cause) {
    if (!(cause instanceof EngineError) || cause.reason !== "unreachable") throw cause;
    const { message } = toProblem(cause);
    const hint = /in use by another process/.test(message)
      ? "That program has it open for writing. Have it open the export read-only."
      : "Weft cannot tell that it is an earlier export. Move it away yourself, or choose another path.";
    throw new WeftError(message, { hint, cause });
  }
}

/** A log that a crashed writer left belongs to the old file, and DuckDB would replay it on the new one. */
export const swap: ExportFormat["swap"] = (job, { fresh, old }) => {
  inheritPermissions(job.target, fresh);
  const moved: [from: string, to: string][] = [];
  try {
    for (const log of logsOf(job)) {
      if (!existsSync(log)) continue;
      const aside = `${old}${moved.length}${WAL}`;
      renameSync(log, aside);
      moved.push([aside, log]);
    }
    renameSync(fresh, job.target);
  } catch (error) {
    for (const [from, to] of moved) renameSync(from, to);
    throw error;
  }
};
