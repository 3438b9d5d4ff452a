import { isMapping } from "@sqlweft/core";

/** What an export says of itself. It is also the proof that a file is an export, and may be replaced. */
export interface Manifest {
  readonly weftExport: 1;
  readonly environment: string;
  readonly planId: string;
  readonly exportedAt: string;
  readonly tables: readonly ExportedTable[];
}

export interface ExportedTable {
  readonly model: string;
  readonly schema: string;
  readonly table: string;
  readonly rows: number;
  /** For Parquet: the path in the directory, with `/`. */
  readonly file?: string;
}

/** The tables that a manifest lists. Undefined for any other text. */
export function listedTables(text: string): readonly Readonly<Record<string, unknown>>[] | undefined {
  try {
    const value: unknown = JSON.parse(text);
    const isManifest = isMapping(value) && value.weftExport !== undefined;
    return isManifest && Array.isArray(value.tables) ? value.tables.filter(isMapping) : undefined;
  } catch {
    return undefined;
  }
}
