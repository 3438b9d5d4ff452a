import { suggest, WeftError } from "@sqlweft/core";

const CONNECTIONS = new Map([
  ["duckdb", ["database: db.duckdb"]],
  [
    "postgres",
    [
      `host: "{{ env_var('PGHOST', 'localhost') }}"`,
      "port: {{ env_var('PGPORT', '5432') }}",
      `user: "{{ env_var('PGUSER', 'postgres') }}"`,
      `password: "{{ env_var('PGPASSWORD', '') }}"`,
      `database: "{{ env_var('PGDATABASE', 'postgres') }}"`,
    ],
  ],
  [
    "snowflake",
    [
      "account: myorg-myaccount",
      "user: weft",
      `password: "{{ env_var('SNOWFLAKE_PASSWORD', '') }}"`,
      "warehouse: transforming",
      "database: analytics",
    ],
  ],
  ["bigquery", ["project: my-project", "location: US"]],
  [
    "trino",
    [
      "method: ldap",
      "host: trino.example.com",
      "user: weft",
      `password: "{{ env_var('TRINO_PASSWORD', '') }}"`,
      "catalog: datalake",
    ],
  ],
]);
const HOLDS_STATE = ["duckdb", "postgres"];
const OWN_STATE = `
    state_connection:
      type: duckdb
      database: state.duckdb`;
export const INIT_ENGINES = [...CONNECTIONS.keys()];

/** `connection` has the lines below `type`. By default they are an example. */
export function configFor(engine: string, connection = CONNECTIONS.get(engine)): string {
  if (!connection) {
    const nearest = suggest(engine, INIT_ENGINES);
    throw new WeftError(`Weft has no engine named \`${engine}\`.`, {
      hint: nearest ? `Did you mean ${nearest}?` : `Use one of: ${INIT_ENGINES.join(", ")}.`,
    });
  }
  return `gateways:
  local:
    connection:
      type: ${engine}
${connection.map((line) => `      ${line}`).join("\n")}${HOLDS_STATE.includes(engine) ? "" : OWN_STATE}

default_gateway: local

model_defaults:
  dialect: ${engine}
  start: 2024-01-01
`;
}
