import type { ServedTable } from "@sqlweft/core/serving";
import type { ExportedTable, Manifest } from "./manifest.ts";

export interface Job {
  /** As the user wrote it, for messages. */
  readonly shown: string;
  /** Absolute, with links as they are. */
  readonly written: string;
  /** With every link followed. */
  readonly target: string;
  /** The project's directory, which chooses the release of DuckDB. */
  readonly root: string;
  readonly signal: AbortSignal | undefined;
}

export interface Draft {
  /** Where to make the new export. */
  readonly path: string;
  /** A free path for a database, which is deleted afterwards. */
  readonly scratch: string;
  readonly tables: readonly ServedTable[];
  /** Writes one table, so that it is reported and its failure names it. */
  each(table: ServedTable, write: () => Promise<Pick<ExportedTable, "rows" | "file">>): Promise<void>;
  manifest(): Manifest;
}

export interface ExportFormat {
  /** Throws unless the target is free, or is an earlier export and nothing more. */
  requireReplaceable(job: Job): Promise<void>;
  write(job: Job, draft: Draft): Promise<void>;
  /** Synchronous, so that no signal's handler runs half-way. What it sets aside goes to `old`. */
  swap(job: Job, paths: { readonly fresh: string; readonly old: string }): void;
}
