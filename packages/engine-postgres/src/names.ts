import type { Column, ObjectType } from "@sqlweft/core";
import { type ObjectName, quoteIdentifier, quoteName, quoteString } from "@sqlweft/sql";
import type { Connection } from "./connection.ts";

export const identifier = (name: string): string => quoteIdentifier(name, "postgres");
export const literal = (text: string): string => quoteString(text, "postgres");

export const KEYWORDS: Readonly<Record<ObjectType, string>> = {
  table: "TABLE",
  view: "VIEW",
  materializedView: "MATERIALIZED VIEW",
};

export function objectType(relkind: string | null | undefined): ObjectType {
  return relkind === "v" ? "view" : relkind === "m" ? "materializedView" : "table";
}

/** Another database's name is kept, so that the server refuses it. */
export function qualify(name: ObjectName, database: string): string {
  return quoteName(name.catalog === database ? { ...name, catalog: undefined } : name, "postgres");
}

export function quote(connection: Connection, name: ObjectName): string {
  return qualify(name, connection.options.database);
}

export function isLocal(connection: Connection, { catalog }: { readonly catalog?: string | undefined }): boolean {
  return catalog === undefined || catalog === connection.options.database;
}

export function columnList(columns: readonly Column[]): string {
  return columns.map(({ name, type }) => `${identifier(name)} ${type}`).join(", ");
}

export function oidArray(oids: readonly string[]): string {
  return `'{${oids.join(",")}}'::oid[]`;
}

export function withClause(relation: { readonly options: string | undefined } | undefined): string {
  return relation?.options ? ` WITH (${relation.options})` : "";
}
