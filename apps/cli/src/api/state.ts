import * as core from "@sqlweft/core";
import type { Workspace } from "./workspace.ts";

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

export function projectState({ configuration, services, stateEngine, workingCopy }: Workspace): ProjectState {
  const database = () => core.openStateDatabase(stateEngine, configuration.stateSchema);
  return {
    description: `schema ${configuration.stateSchema} of ${stateEngine.description}`,
    async export(file, { environments, local } = {}) {
      if (!local) return core.exportState(services, database(), file, { environments });
      if (!environments?.length) return core.exportWorkingCopy(await workingCopy(), file);
      throw new core.WeftError("--local and --environment cannot go together: the working copy has no environments.", {
        hint: "Leave one of them out.",
      });
    },
    inspect: (file) => core.inspectStateFile(services, database(), file),
    import: (file, options) => core.importState(services, database(), file, options),
    migrate: () => core.migrateState(services, database()),
    rollback: (options) => core.rollbackState(services, database(), options),
  };
}
