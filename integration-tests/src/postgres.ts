import pg from "pg";

/** The server that the global set-up found or started. */
export function postgresServer() {
  const address = process.env.WEFT_TEST_POSTGRES;
  if (!address) throw new Error("No Postgres server is set up. Run the tests with vitest from the repository's root.");
  const url = new URL(address);
  return {
    host: url.hostname,
    port: Number(url.port || 5432),
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database: decodeURIComponent(url.pathname.slice(1)) || "postgres",
  };
}

/** Runs a statement outside any test's database, such as CREATE DATABASE or CREATE ROLE. */
export async function administer(sql: string): Promise<void> {
  const client = new pg.Client(postgresServer());
  await client.connect();
  try {
    await client.query(sql);
  } finally {
    await client.end();
  }
}
