import { type SchemaName, WeftError } from "@sqlweft/core";
import type { Connection } from "./connection.ts";
import { inSchema } from "./introspection.ts";
import { foldCase, type Names } from "./names.ts";

export async function createSchemas(
  connection: Connection,
  names: Names,
  schemas: readonly SchemaName[],
): Promise<void> {
  const rows = await connection.rows("SELECT database_name, schema_name FROM duckdb_schemas()");
  const existing = new Set(
    rows.map(([catalog, schema]) => foldCase(names.quoteSchema({ catalog: catalog ?? "", schema: schema ?? "" }))),
  );
  const attached = new Set(rows.map(([catalog]) => foldCase(catalog ?? "")));
  const missing = schemas.find(({ catalog }) => catalog && !attached.has(foldCase(catalog)))?.catalog;
  if (missing) {
    throw new WeftError(`DuckDB has no catalog named ${missing}, and Weft does not make catalogs.`, {
      hint: `Add it to the connection's \`catalogs\`, as in \`${missing}: ${missing}.duckdb\`.`,
    });
  }
  for (const schema of schemas.map((name) => names.quoteSchema(name))) {
    if (existing.has(foldCase(schema))) continue;
    await connection.transaction(async () => {
      await connection.lock(`schema ${foldCase(schema)}`);
      await connection.run(`CREATE SCHEMA IF NOT EXISTS ${schema}`);
    });
  }
}

export async function dropSchemaIfEmpty(connection: Connection, names: Names, schema: SchemaName): Promise<boolean> {
  if (foldCase(schema.schema) === "main") return false;
  const { catalog = names.defaultCatalog } = schema;
  const contents = ["tables", "views", "sequences", "types", "functions"].map(
    (kind) => `SELECT 1 FROM duckdb_${kind}() WHERE ${inSchema(catalog, schema.schema)}`,
  );
  // A refused DROP would abort the caller's transaction, so look first.
  if ((await connection.rows(`${contents.join(" UNION ALL ")} LIMIT 1`)).length > 0) return false;
  await connection.run(`DROP SCHEMA IF EXISTS ${names.quoteSchema(schema)}`);
  return true;
}
