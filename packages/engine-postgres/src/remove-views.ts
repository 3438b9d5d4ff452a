// Dropping a view holds four locks until the transaction ends, and the server's lock table is small. Renaming
// holds one. So past a few hundred, views are renamed out of the way (retired) and dropped after the commit.
import { EngineError } from "@sqlweft/core";
import type { Connection } from "./connection.ts";
import { isRefusal } from "./errors.ts";
import { IS_RETIRED, RELATION_FIELDS, type Relation, toRelation, WITH_SCHEMA } from "./introspection.ts";
import { KEYWORDS, quote } from "./names.ts";

const DROPS_PER_TRANSACTION = 200;

/** `views` come before the views that they read. With `mustDrop`, none is left to stand in a table's way. */
export async function removeViews(
  connection: Connection,
  views: readonly Relation[],
  mustDrop: boolean,
): Promise<void> {
  if (views.length === 0) return;
  await connection.transaction(async (transaction) => {
    const statements = views.flatMap(({ oid, name, type }) => {
      const target = `${KEYWORDS[type]} ${quote(connection, name)}`;
      if (mustDrop || ++transaction.removedViews <= DROPS_PER_TRANSACTION) return [`DROP ${target}`];
      transaction.afterCommit = () => dropRetiredQuietly(connection);
      return name.name === `weft_retired_${oid}` ? [] : [`ALTER ${target} RENAME TO weft_retired_${oid}`];
    });
    await connection.run(statements.join(";\n"));
  });
}

/** The change is committed, so a failure here must not report it as failed. The next `dropRetired` finishes. */
async function dropRetiredQuietly(connection: Connection): Promise<void> {
  await dropRetired(connection).catch((error: unknown) => {
    if (!(error instanceof EngineError)) throw error;
  });
}

/** Drops the retired views that nothing else needs, a few in each transaction. Returns whether it dropped any. */
export async function dropRetired(connection: Connection): Promise<boolean> {
  const rows = await connection.rows(
    `SELECT ${RELATION_FIELDS} FROM pg_class c ${WITH_SCHEMA}
     WHERE ${IS_RETIRED} AND pg_has_role(c.relowner, 'USAGE') ORDER BY c.oid DESC`,
  );
  const views = rows.map(toRelation);
  let dropped = false;
  for (let start = 0; start < views.length; start += DROPS_PER_TRANSACTION) {
    dropped = (await dropThoseThatCan(connection, views.slice(start, start + DROPS_PER_TRANSACTION))) || dropped;
  }
  // One that another retired view read can go now.
  if (dropped) await dropRetired(connection);
  return dropped;
}

async function dropThoseThatCan(connection: Connection, views: readonly Relation[]): Promise<boolean> {
  const sql = views.map(({ name, type }) => `DROP ${KEYWORDS[type]} IF EXISTS ${quote(connection, name)}`).join(";\n");
  try {
    await connection.attempt(() => connection.changing(() => connection.run(sql)));
    return true;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    let dropped = false;
    if (views.length > 1) for (const view of views) dropped = (await dropThoseThatCan(connection, [view])) || dropped;
    return dropped;
  }
}
