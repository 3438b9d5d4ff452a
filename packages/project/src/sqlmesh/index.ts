// SQLMesh as the tool that managed production before Weft. Its state is only ever read.
import { type Engine, EngineError, type Predecessor } from "@sqlweft/core";
import type { Surroundings } from "./production.ts";
import { describeDatabase, hasProduction, readDatabase, type StateDatabase } from "./state/database.ts";
import { looksVersioned } from "./state/names.ts";

export interface SqlmeshOptions extends Surroundings {
  /** Where Weft keeps its own state. */
  readonly stateEngine: Engine;
  /** What `sqlmesh state export` wrote, to be read in place of a database. */
  readonly file?: string | undefined;
}

export function sqlmeshAsPredecessor(options: SqlmeshOptions): Predecessor {
  const { configuration, services, stateEngine, file } = options;

  /** The warehouse too, since a `state_connection` may have been added for Weft. */
  async function findDatabase(): Promise<StateDatabase | undefined> {
    const engines = [...new Set([stateEngine, services.engine])];
    for (const engine of engines.filter(({ dialect }) => dialect === "duckdb" || dialect === "postgres")) {
      const database = { engine, schema: configuration.stateSchema, signal: services.signal };
      if (await hasProduction(database)) return database;
    }
    return undefined;
  }

  async function readDeployment() {
    if (file !== undefined) return (await import("./state/file.ts")).readExport(file);
    const database = await findDatabase();
    return database && readDatabase(database);
  }

  return {
    name: "SQLMesh",
    mayHaveMade: looksVersioned,
    async find() {
      try {
        const database = await findDatabase();
        return database && { source: describeDatabase(database) };
      } catch (error) {
        // A role that may not read those tables can still plan.
        if (error instanceof EngineError && error.reason === "statement") return undefined;
        throw error;
      }
    },
    async read(models) {
      const deployment = await readDeployment();
      return deployment && (await import("./production.ts")).compareProduction(deployment, models, options);
    },
  };
}
