import { resolve } from "node:path";
import { EngineError, WeftError } from "@sqlweft/core";
import { type ServedTable, type Serving, type ServingSelection, withServedTables } from "@sqlweft/core/serving";
import type { Workspace } from "../api/workspace.ts";
import { duckdbFormat } from "./duckdb.ts";
import type { Draft, Job } from "./format.ts";
import type { ExportedTable, Manifest } from "./manifest.ts";
import { parquetFormat } from "./parquet.ts";
import { followLinks, refuseProjectDatabases } from "./paths.ts";
import { openStaging, removeAbandoned, type Staging } from "./staging.ts";

const FORMATS = { duckdb: duckdbFormat, parquet: parquetFormat };

export interface ExportOptions extends ServingSelection {
  readonly format: keyof typeof FORMATS;
  /** Relative to the working directory. */
  readonly path: string;
  onTable?(table: ExportedTable): void;
}

export interface ExportResult extends Omit<Manifest, "weftExport"> {
  readonly format: ExportOptions["format"];
  readonly path: string;
  readonly skipped: readonly string[];
}

/** Whatever goes wrong, an earlier export stays whole. */
export async function exportModels(workspace: Workspace, options: ExportOptions): Promise<ExportResult> {
  if (options.path.trim() === "") throw new WeftError("The path is empty.", { hint: "Say where the export goes." });
  if (/^(\w{2,}:\/\/|md:|:memory:)/.test(options.path)) {
    throw new WeftError("An export needs a path on this machine.", {
      hint: "Export to a local path, and upload that.",
    });
  }
  const { configuration, services } = workspace;
  const format = FORMATS[options.format];
  const written = resolve(options.path);
  const { root } = services.settings;
  const job: Job = { shown: options.path, written, target: followLinks(written), root, signal: services.signal };
  await refuseProjectDatabases(configuration, job);
  removeAbandoned(job.target);
  await format.requireReplaceable(job);

  const selection = { ...options, environment: options.environment ?? configuration.defaultTargetEnvironment };
  return withServedTables(await workspace.stateServices(), selection, async (serving) => {
    const staging = openStaging(job.target);
    try {
      const draft = draftOf(serving, staging, options);
      await format.write(job, draft);
      // Again, since writing may have taken long.
      await format.requireReplaceable(job);
      job.signal?.throwIfAborted();
      format.swap(job, staging);
      const { weftExport: _, ...manifest } = draft.manifest();
      return { format: options.format, path: job.written, ...manifest, skipped: serving.skipped };
    } catch (error) {
      if (job.signal?.aborted) workspace.warn([{ message: `Nothing was exported, and ${job.shown} is as it was.` }]);
      throw error;
    } finally {
      staging.remove();
    }
  });
}

function draftOf({ environment, planId, tables }: Serving, staging: Staging, { onTable }: ExportOptions): Draft {
  const exportedAt = new Date().toISOString();
  const done: ExportedTable[] = [];
  return {
    path: staging.fresh,
    scratch: staging.scratch,
    tables,
    async each(table, write) {
      const written = await write().catch((error: unknown) => Promise.reject(naming(table, error)));
      const exported = { model: table.model.name, schema: table.name.schema, table: table.name.name, ...written };
      done.push(exported);
      onTable?.(exported);
    },
    manifest: () => ({ weftExport: 1, environment, planId, exportedAt, tables: done }),
  };
}

function naming({ model }: ServedTable, error: unknown): unknown {
  if (!(error instanceof EngineError) || error.reason === "cancelled") return error;
  return new WeftError(`${model.name} could not be exported: ${error.message}`, {
    location: model.location,
    hint: error.hint ?? "The target is as it was. Put that right, or leave the model out with --select-model.",
    cause: error,
  });
}
