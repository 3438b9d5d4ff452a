import type * as core from "@sqlweft/core";

export interface StateExportOptions {
  /** Only these, with everything that they use. */
  readonly environments?: readonly string[] | undefined;
  /** The working copy's models in place of state. Such a file cannot be imported. */
  readonly local?: boolean | undefined;
}

/** Moving and upgrading a project's state. A relative `file` starts at the working directory. */
export interface ProjectState {
  /** Which schema of which database, with no secret in it. */
  readonly description: string;
  export(file: string, options?: StateExportOptions): Promise<core.StateCounts>;
  /** Checks a whole file and says what it holds. Changes nothing. */
  inspect(file: string): Promise<core.StateFileSummary>;
  import(file: string, options?: { replace?: boolean | undefined }): Promise<core.StateFileSummary>;
  migrate(): Promise<core.FormatChange>;
  /** `discarded` names the state tables that had changed since the migration. */
  rollback(options?: {
    discardChanges?: boolean | undefined;
  }): Promise<core.FormatChange & { readonly discarded: readonly string[] }>;
}
