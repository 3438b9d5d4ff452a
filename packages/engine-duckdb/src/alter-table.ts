import type { ColumnChange } from "@sqlweft/core";
import type { ObjectName } from "@sqlweft/sql";
import type { Connection } from "./connection.ts";
import { identifier, type Names } from "./names.ts";

export async function alterTable(
  connection: Connection,
  names: Names,
  name: ObjectName,
  changes: readonly ColumnChange[],
): Promise<void> {
  await connection.transaction(async () => {
    for (const change of changes) await connection.run(`ALTER TABLE ${names.quote(name)} ${actionOf(change)}`);
  });
}

function actionOf(change: ColumnChange): string {
  const column = change.path.map(identifier).join(".");
  if (change.kind === "add") return `ADD COLUMN ${column} ${change.type}`;
  return change.kind === "drop" ? `DROP COLUMN ${column}` : `ALTER COLUMN ${column} TYPE ${change.type}`;
}
