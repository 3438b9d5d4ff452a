import { type ConnectionConfig, cancelled, type Engine, withOverrides } from "@sqlweft/core";
import { withAttachedPostgres } from "./attached-postgres.ts";
import { Connection } from "./connection.ts";
import { connectTo, type Database, openDatabase, releaseDatabase } from "./database.ts";
import { foldCase, Names } from "./names.ts";
import { readOptions } from "./options.ts";
import { SCHEMA_CAPABILITIES } from "./schema-capabilities.ts";
import { createSession } from "./session.ts";
import { withProperties } from "./session-properties.ts";

export function createEngine(config: ConnectionConfig): Engine {
  const options = readOptions(config);
  const [first] = options.catalogs;
  const names = new Names(first.name);
  const catalogs = options.catalogs.map(({ name }) => foldCase(name));
  const inPostgres = options.catalogs.filter(({ isPostgres }) => isPostgres).map(({ name }) => foldCase(name));
  let opened: Promise<Database> | undefined;
  const open = () => {
    opened ??= openDatabase(options).catch((error: unknown) => {
      opened = undefined;
      throw error;
    });
    return opened;
  };

  return {
    dialect: "duckdb",
    defaultCatalog: foldCase(first.name),
    description: `DuckDB ${first.file ?? `catalog ${first.name}`}`,
    concurrency: options.concurrency,
    registerComments: options.registerComments,
    capabilities: {
      maxIdentifierBytes: undefined,
      transactions: true,
      materializedViews: false,
      grants: false,
      objectProperties: false,
      schema: withOverrides(SCHEMA_CAPABILITIES, config.options.schema_differ_overrides, {
        dialect: "duckdb",
        location: options.locationOf("schema_differ_overrides"),
      }),
    },
    storeOf: (catalog) => options.catalogs.find(({ name }) => foldCase(name) === foldCase(catalog))?.store,
    quoteName: (name) => names.quote(name),

    // A connection costs almost nothing, and a new one has no temporary tables or settings left over.
    async withSession(work, { signal, ...settings } = {}) {
      if (signal?.aborted) throw cancelled();
      const database = await open();
      database.users++;
      try {
        const connect = () => connectTo(database, options);
        const driver = await connect();
        try {
          const connection = new Connection(driver, {
            locks: database.locks,
            catalogs,
            sensitive: options.sensitive,
            signal,
            connect,
          });
          const session = await withAttachedPostgres(createSession(connection, names), names, inPostgres);
          return await withProperties(connection, driver, settings, () => work(session));
        } finally {
          driver.closeSync();
        }
      } finally {
        releaseDatabase(database);
      }
    },

    async close() {
      const closing = opened;
      opened = undefined;
      const database = await closing?.catch(() => undefined);
      if (database) releaseDatabase(database);
    },
  };
}
