import { type Session, WeftError } from "@sqlweft/core";
import type { Dialect } from "@sqlweft/sql";
import { rowsQuery } from "../values/to-engine.ts";
import { whereNamed } from "./columns.ts";
import { type Fixture, TYPE_HINT } from "./fixture.ts";
import { isProjectFault } from "./known-columns.ts";

/**
 * The value or type in an input that made a query fail with `message`.
 * It must be behind that very message, since a bad value in a column that nothing reads does no harm.
 */
export async function findBadValue(
  { input, columns, rows }: Fixture,
  session: Session,
  dialect: Dialect,
  message: string,
): Promise<WeftError | undefined> {
  const refusal = (sql: string) =>
    session.query(sql).then(
      () => undefined,
      (error: unknown) => (isProjectFault(error) ? error.message : Promise.reject(error)),
    );
  for (const [i, column] of columns.entries()) {
    const subject = `\`${column.name}\` of ${input.node.name} has the type ${column.type}`;
    const cells = rows.map((row) => [row[i] ?? null]);
    if (!(await refusal(rowsQuery([column], cells, dialect)))) continue;
    if (await refusal(rowsQuery([column], [], dialect))) {
      const declared = input.columns.find(({ name }) => name === column.name);
      const location = declared?.location ?? whereNamed(input, column.name);
      const hint = "Give it another under `columns`, or set the gateway's `test_connection`.";
      return new WeftError(`${subject}, which the test connection does not have.`, { location, hint });
    }
    for (const [index, [cell = null]] of cells.entries()) {
      const reason = cell === null ? undefined : await refusal(rowsQuery([column], [[cell]], dialect));
      // DuckDB adds the name of the column, which differs here.
      if (!reason || !message.startsWith(reason.replace(/( when casting|\n).*/s, ""))) continue;
      const location = input.rows[index]?.locate(column.name);
      return new WeftError(`${subject}, which cannot hold "${cell}".`, { location, hint: TYPE_HINT });
    }
  }
  return undefined;
}
