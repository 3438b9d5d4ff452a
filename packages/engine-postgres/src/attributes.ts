import type { Connection } from "./connection.ts";
import { GRANTEE } from "./grants.ts";
import { columnsOf, oidOf, type Relation } from "./introspection.ts";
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

/**
 * Gives a relation that was made again its owner, grants and comments. With `extras`, also its indexes,
 * triggers, rules and defaults, which belong to the old definition.
 */
export async function restoreAttributes(
  connection: Connection,
  { name, type }: Pick<Relation, "name" | "type">,
  { owner, statements }: Attributes,
  extras: boolean,
): Promise<void> {
  const target = quote(connection, name);
  const columns = statements.some(({ column }) => column) ? await columnsOf(connection, name) : [];
  const present = new Set(columns?.map((column) => column.name));
  // Default privileges may have given the new relation readers that the old one did not have.
  const newcomers = await connection.rows(
    `SELECT DISTINCT ${GRANTEE} FROM pg_class c, aclexplode(c.relacl)
     WHERE c.oid = ${oidOf(connection, name)} AND grantee <> c.relowner`,
  );
  const restored = statements
    .filter(({ kind, column }) => (extras || kind !== "extra") && (!column || present.has(column)))
    .map(({ kind, column, sql }) => {
      if (kind !== "comment") return sql;
      return `COMMENT ON ${column ? `COLUMN ${target}.${identifier(column)}` : `${KEYWORDS[type]} ${target}`} IS ${sql}`;
    });
  const revokes = newcomers.map(([grantee]) => `REVOKE ALL ON ${target} FROM ${grantee}`);
  await connection.run([...revokes, `ALTER TABLE ${target} OWNER TO ${identifier(owner)}`, ...restored].join(";\n"));
}
