import type { Connection } from "./connection.ts";
import { GRANTEE } from "./grants.ts";
import { oidOf, type Relation } from "./introspection.ts";
import { identifier, KEYWORDS, quote } from "./names.ts";

/** What a relation has besides its definition, as the statements that give it back. */
export interface Attributes {
  readonly owner: string;
  readonly statements: readonly Attribute[];
}

interface Attribute {
  readonly kind: "grant" | "comment" | "extra";
  readonly column: string | undefined;
  readonly sql: string;
}

/**
 * SQL for the attributes of `c`, a row of pg_class, as JSON.
 * Comments leave out the kind of relation, since a view may come back materialized.
 */
export const ATTRIBUTES = `json_build_object(
  'owner', pg_get_userbyid(c.relowner),
  'statements', ARRAY(SELECT json_strip_nulls(to_json(s)) FROM (
    SELECT 'grant', NULL::name, format('GRANT %s ON %s TO %s%s', privilege_type, c.oid::regclass, ${GRANTEE},
        CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END)
      FROM aclexplode(c.relacl) WHERE grantee <> c.relowner
    UNION ALL SELECT 'grant', attname, format('GRANT %s (%I) ON %s TO %s%s', privilege_type, attname, c.oid::regclass,
        ${GRANTEE}, CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END)
      FROM pg_attribute, aclexplode(attacl) WHERE attrelid = c.oid AND NOT attisdropped
    UNION ALL SELECT 'comment', (SELECT attname FROM pg_attribute WHERE attrelid = c.oid AND attnum = objsubid),
        quote_literal(description)
      FROM pg_description WHERE objoid = c.oid AND classoid = 'pg_class'::regclass
    UNION ALL SELECT 'extra', attname, format('ALTER TABLE %s ALTER %I SET DEFAULT %s', c.oid::regclass, attname,
        pg_get_expr(adbin, adrelid))
      FROM pg_attrdef JOIN pg_attribute ON attrelid = adrelid AND attnum = adnum WHERE adrelid = c.oid
    UNION ALL SELECT 'extra', NULL, pg_get_indexdef(indexrelid) FROM pg_index WHERE indrelid = c.oid
    UNION ALL SELECT 'extra', NULL, pg_get_triggerdef(oid) FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal
    UNION ALL SELECT 'extra', NULL, pg_get_ruledef(oid) FROM pg_rewrite WHERE ev_class = c.oid AND ev_type <> '1'
  ) s(kind, "column", sql)))`;

export function parseAttributes(json: string | null | undefined): Attributes {
  return JSON.parse(json ?? "") as Attributes;
}

export interface Remade extends Pick<Relation, "name" | "type"> {
  readonly attributes: Attributes;
}

/**
 * Gives relations that were made again their owners, grants and comments. With `extras`, also their indexes,
 * triggers, rules and defaults, which belong to the old definitions.
 */
export async function restoreAttributes(
  connection: Connection,
  relations: readonly Remade[],
  extras: boolean,
): Promise<void> {
  if (relations.length === 0) return;
  const oids = relations.map(({ name }, index) => `(${index}, ${oidOf(connection, name)})`);
  const rows = await connection.rows(
    `SELECT pg_get_userbyid(c.relowner),
       to_json(ARRAY(SELECT attname FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped)),
       to_json(ARRAY(SELECT DISTINCT ${GRANTEE} FROM aclexplode(c.relacl) WHERE grantee <> c.relowner))
     FROM (VALUES ${oids.join(", ")}) w(index, oid)
       LEFT JOIN LATERAL (SELECT * FROM pg_class WHERE oid = w.oid OFFSET 0) c ON true ORDER BY w.index`,
  );
  const sql = relations.flatMap(({ name, type, attributes: { owner, statements } }, index) => {
    const target = quote(connection, name);
    const [creator, ...lists] = rows[index] ?? [];
    const [columns = [], newcomers = []] = lists.map((json) => JSON.parse(json ?? "[]") as string[]);
    const restored = statements
      .filter(({ kind, column }) => (extras || kind !== "extra") && (!column || columns.includes(column)))
      .map(({ kind, column, sql }) => {
        if (kind !== "comment") return sql;
        return `COMMENT ON ${column ? `COLUMN ${target}.${identifier(column)}` : `${KEYWORDS[type]} ${target}`} IS ${sql}`;
      });
    // Default privileges may have given the new relation readers that the old one did not have.
    const revokes = newcomers.map((grantee) => `REVOKE ALL ON ${target} FROM ${grantee}`);
    const handOver = creator === owner ? [] : [`ALTER TABLE ${target} OWNER TO ${identifier(owner)}`];
    return [...revokes, ...handOver, ...restored];
  });
  if (sql.length > 0) await connection.run(sql.join(";\n"));
}
