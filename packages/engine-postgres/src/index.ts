import { type ConnectionConfig, type Engine, postgresStore, withOverrides } from "@sqlweft/core";
import { Connection } from "./connection.ts";
import { identifier, qualify } from "./names.ts";
import { addressOf, readOptions } from "./options.ts";
import { Pool } from "./pool.ts";
import { SCHEMA_CAPABILITIES } from "./schema-capabilities.ts";
import { createSession } from "./session.ts";

export function createEngine(config: ConnectionConfig): Engine {
  const options = readOptions(config);
  const pool = new Pool(options);
  return {
    dialect: "postgres",
    defaultCatalog: options.database,
    description: `Postgres ${addressOf(options)}/${options.database}`,
    concurrency: options.concurrency,
    registerComments: options.registerComments,
    capabilities: {
      maxIdentifierBytes: 63,
      transactions: true,
      materializedViews: true,
      grants: true,
      objectProperties: false,
      schema: withOverrides(SCHEMA_CAPABILITIES, config.options.schema_differ_overrides, {
        dialect: "postgres",
        location: options.locationOf("schema_differ_overrides"),
      }),
    },
    storeOf: (catalog) =>
      catalog === options.database ? postgresStore(options.host, options.port, catalog) : undefined,
    quoteName: (name) => qualify(name, options.database),

    withSession: (work, { signal, properties = {}, onUnknownProperty } = {}) =>
      pool.use(async (client) => {
        const connection = new Connection(client, options, signal);
        try {
          for (const [key, value] of Object.entries(properties)) {
            await connection
              .run(`SET ${key.split(".").map(identifier).join(".")} = ${value}`)
              .catch((error: unknown) => {
                if (!(error instanceof Error && /unrecognized configuration parameter/.test(error.message)))
                  throw error;
                onUnknownProperty?.(key);
              });
          }
          return await work(createSession(connection));
        } finally {
          connection.release();
        }
      }, signal),

    close: () => pool.close(),
  };
}
