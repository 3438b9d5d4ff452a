import type { DatabaseObject, SchemaName } from "@sqlweft/core";
import { type ObjectName, quoteIdentifier, quoteName, quoteString } from "@sqlweft/sql";

export const identifier = (name: string): string => quoteIdentifier(name, "duckdb");
export const literal = (text: string): string => quoteString(text, "duckdb");

/** Names always get all three parts: `shop.orders` is ambiguous when a catalog and a schema are both called shop. */
export class Names {
  readonly defaultCatalog: string;

  constructor(defaultCatalog: string) {
    this.defaultCatalog = defaultCatalog;
  }

  complete({ catalog = this.defaultCatalog, schema = "main", name }: ObjectName) {
    return { catalog, schema, name };
  }

  quote(name: ObjectName): string {
    return quoteName(this.complete(name), "duckdb");
  }

  quoteSchema({ catalog = this.defaultCatalog, schema }: SchemaName): string {
    return `${identifier(catalog)}.${identifier(schema)}`;
  }

  /** Equal for names that mean the same object. DuckDB ignores the case of ASCII letters, even in quotes. */
  key(name: ObjectName): string {
    return foldCase(this.quote(name));
  }

  /** A name from the catalog, in the form that the rest of Weft compares. */
  fromCatalog(catalog: string, schema: string, name: string): ObjectName {
    const local = { schema: foldCase(schema), name: foldCase(name) };
    return foldCase(catalog) === foldCase(this.defaultCatalog) ? local : { catalog: foldCase(catalog), ...local };
  }
}

export function foldCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function keywordOf(object: DatabaseObject): string {
  return object.type === "table" ? "TABLE" : "VIEW";
}
