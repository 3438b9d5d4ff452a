import { type DatabaseObject, EngineError, type Grants, suggest } from "@sqlweft/core";
import type { Connection } from "./connection.ts";
import { oidOf } from "./introspection.ts";
import { identifier, literal, quote } from "./names.ts";

/** SQL for the `grantee` of an aclexplode row, as GRANT wants it. */
export const GRANTEE = "CASE grantee WHEN 0 THEN 'PUBLIC' ELSE quote_ident(pg_get_userbyid(grantee)) END";

const PRIVILEGES = ["SELECT", "INSERT", "UPDATE", "DELETE", "TRUNCATE", "REFERENCES", "TRIGGER", "MAINTAIN", "ALL"];

export async function setGrants(connection: Connection, { name }: DatabaseObject, grants: Grants): Promise<void> {
  const target = quote(connection, name);
  const wanted = Object.entries(grants).map(([written, grantees]) => ({
    privilege: privilegeOf(written, target),
    grantees,
  }));
  await connection.changing(async () => {
    const held = await connection.rows(
      `SELECT privilege_type, CASE grantee WHEN 0 THEN 'public' ELSE pg_get_userbyid(grantee) END
       FROM pg_class c, LATERAL (SELECT c.relacl UNION ALL SELECT attacl FROM pg_attribute
         WHERE attrelid = c.oid AND NOT attisdropped) lists(acl), aclexplode(acl)
       WHERE c.oid = ${oidOf(connection, name)} AND grantee <> c.relowner`,
    );
    const roles = await resolveRoles(
      connection,
      wanted.flatMap(({ grantees }) => grantees),
    );
    const pairs = wanted.flatMap(({ privilege, grantees }) =>
      grantees.map((grantee) => ({ privilege, role: roles.get(grantee) ?? grantee })),
    );
    const revokes = held
      .filter(
        ([privilege, role]) => !pairs.some((pair) => pair.role === role && [privilege, "ALL"].includes(pair.privilege)),
      )
      .map(([privilege, role]) => `REVOKE ${privilege} ON ${target} FROM ${identifier(role ?? "")}`);
    const additions = pairs.map(({ privilege, role }) => `GRANT ${privilege} ON ${target} TO ${identifier(role)}`);
    await connection.run([...revokes, ...additions].join(";\n"));
  });
}

function privilegeOf(written: string, target: string): string {
  const privilege = written
    .trim()
    .toUpperCase()
    .replace(/^ALL\s+PRIVILEGES$/, "ALL");
  if (PRIVILEGES.includes(privilege)) return privilege;
  const near = suggest(privilege, PRIVILEGES);
  throw new EngineError(`Postgres has no privilege "${written}" to grant on ${target}.`, {
    hint: near ? `Did you mean ${near}?` : `Privileges: ${PRIVILEGES.join(", ")}.`,
  });
}

/** A grantee is the role of exactly that name if there is one, and otherwise what the name means in SQL. */
async function resolveRoles(connection: Connection, grantees: readonly string[]): Promise<Map<string, string>> {
  const exact = await connection.rows(
    `SELECT rolname FROM pg_roles WHERE rolname = ANY (ARRAY[${grantees.map(literal).join(", ")}]::name[])`,
  );
  const existing = new Set(exact.flat());
  const asSql = (name: string) => /^"(.*)"$/s.exec(name)?.[1]?.replaceAll('""', '"') ?? name.toLowerCase();
  return new Map(grantees.map((name) => [name, existing.has(name) ? name : asSql(name)]));
}
