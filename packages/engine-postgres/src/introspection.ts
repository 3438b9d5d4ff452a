import type { Column, DatabaseObject, SchemaName } from "@sqlweft/core";
import type { ObjectName } from "@sqlweft/sql";
import type { Connection } from "./connection.ts";
import { identifier, isLocal, literal, objectType, oidArray } from "./names.ts";

export interface Relation extends DatabaseObject {
  readonly oid: string;
  /** Grows when a view gains columns. */
  readonly width: number;
  /** The inside of its WITH clause, such as `security_barrier=true`. */
  readonly options: string | undefined;
}

/** Matches the views that `removeViews` renamed, which wait to be dropped. */
export const IS_RETIRED = "(c.relkind IN ('v', 'm') AND c.relname = 'weft_retired_' || c.oid)";
export const RELATION_FIELDS =
  "c.oid, n.nspname, c.relname, c.relkind, c.relnatts, array_to_string(c.reloptions, ', ')";
export const WITH_SCHEMA = "JOIN pg_namespace n ON n.oid = c.relnamespace";
const IS_RELATION = "c.relkind IN ('r', 'p', 'f', 'v', 'm')";

export function toRelation([oid, schema, name, kind, width, options]: readonly (string | null)[]): Relation {
  return {
    oid: oid ?? "",
    name: { schema: schema ?? "", name: name ?? "" },
    type: objectType(kind),
    width: Number(width),
    options: options ?? undefined,
  };
}

/** SQL for a name's oid, or NULL. Unlike to_regclass, it does not fail on a schema that the user may not use. */
export function oidOf(connection: Connection, { catalog, schema, name }: ObjectName): string {
  if (!isLocal(connection, { catalog })) return "NULL::oid";
  if (schema === undefined) return `to_regclass(${literal(identifier(name))})::oid`;
  const namespace = schema === "pg_temp" ? "pg_my_temp_schema()" : `to_regnamespace(${literal(identifier(schema))})`;
  return `(SELECT oid FROM pg_class WHERE relname = ${literal(name)}::name AND relnamespace = ${namespace})`;
}

/** One entry for each name, in order. */
export async function findRelations(connection: Connection, names: readonly ObjectName[]) {
  const relations: (Relation | undefined)[] = names.map(() => undefined);
  const wanted = names.flatMap((name, index) =>
    isLocal(connection, name)
      ? [`(${index}, ${name.schema ? literal(name.schema) : "current_schema()"}::name, ${literal(name.name)}::name)`]
      : [],
  );
  if (wanted.length === 0) return relations;
  const rows = await connection.rows(
    `SELECT w.index, ${RELATION_FIELDS} FROM (VALUES ${wanted.join(", ")}) w(index, schema, name),
       LATERAL (SELECT * FROM pg_class WHERE relname = w.name AND relnamespace =
         CASE w.schema WHEN 'pg_temp' THEN pg_my_temp_schema() ELSE to_regnamespace(quote_ident(w.schema))::oid END
         OFFSET 0) c ${WITH_SCHEMA} WHERE ${IS_RELATION}`,
  );
  for (const [index, ...fields] of rows) relations[Number(index)] = toRelation(fields);
  return relations;
}

export async function columnsOf(connection: Connection, name: ObjectName): Promise<Column[] | undefined> {
  const rows = await connection.rows(
    `SELECT a.attname, format_type(a.atttypid, a.atttypmod) FROM pg_class c
     LEFT JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
     WHERE c.oid = ${oidOf(connection, name)} AND ${IS_RELATION} ORDER BY a.attnum`,
  );
  if (rows.length === 0) return undefined;
  return rows.flatMap(([column, type]) => (column && type ? [{ name: column, type }] : []));
}

export async function listObjects(connection: Connection, schemas: readonly SchemaName[]): Promise<DatabaseObject[]> {
  const wanted = schemas.filter((schema) => isLocal(connection, schema)).map(({ schema }) => literal(schema));
  const rows = await connection.rows(
    `SELECT ${RELATION_FIELDS} FROM pg_class c ${WITH_SCHEMA}
     WHERE n.nspname = ANY (ARRAY[${wanted.join(", ")}]::name[]) AND ${IS_RELATION} AND NOT ${IS_RETIRED} ORDER BY 2, 3`,
  );
  return rows.map(toRelation).map(({ name, type }) => ({ name, type }));
}

/**
 * SQL for the oids of the views that read the relation `oid`. OFFSET 0 keeps the lookups on their indexes:
 * the catalog's statistics know nothing of thousands of views made a moment ago.
 */
export function readersOf(oid: string, condition = "true"): string {
  return `LATERAL (
    SELECT DISTINCT r.ev_class AS oid
    FROM (SELECT * FROM pg_depend WHERE refclassid = 'pg_class'::regclass AND refobjid = ${oid} OFFSET 0) d,
      LATERAL (SELECT ev_class, ev_type FROM pg_rewrite WHERE oid = d.objid OFFSET 0) r
    WHERE d.classid = 'pg_rewrite'::regclass AND r.ev_type = '1' AND r.ev_class <> ${oid} AND ${condition})`;
}

export function relationWith(oid: string): string {
  return `LATERAL (SELECT * FROM pg_class WHERE oid = ${oid} OFFSET 0) c ${WITH_SCHEMA}`;
}

export async function directReaders(connection: Connection, oids: readonly string[]) {
  if (oids.length === 0) return [];
  const rows = await connection.rows(
    `SELECT source.oid, ${RELATION_FIELDS}
     FROM unnest(${oidArray(oids)}) source(oid), ${readersOf("source.oid")} reader, ${relationWith("reader.oid")}
     WHERE NOT ${IS_RETIRED} ORDER BY 3, 4, 1`,
  );
  return rows.map(([source, ...fields]) => ({ source: source ?? "", view: toRelation(fields) }));
}

export async function dependentViews(connection: Connection, names: readonly ObjectName[]) {
  const relations = await findRelations(connection, names);
  const byOid = new Map(relations.flatMap((relation, index) => (relation ? [[relation.oid, names[index]]] : [])));
  return (await directReaders(connection, [...byOid.keys()])).flatMap(({ source, view }) => {
    const reads = byOid.get(source);
    return reads ? [{ view: view.name, reads }] : [];
  });
}
