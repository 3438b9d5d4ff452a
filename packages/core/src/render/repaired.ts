import { type Dialect, type MappedSql, nameColumnsByPosition, repairSql, repairWithColumns } from "@sqlweft/sql";
import type { Origin } from "./rendered.ts";

type TableColumns = Parameters<typeof repairWithColumns>[2];

interface Repairing {
  readonly dialect: Dialect;
  readonly namesColumns: boolean;
  readonly tables: TableColumns;
  /** Told of each stage, so that an error in the next can be placed. */
  reached(sql: MappedSql): void;
}

/** A template is rendered for the syntax check and again for each batch, often to the same text. */
const latest = new WeakMap<Origin, { readonly key: string; readonly repaired: MappedSql }>();

export async function repair(sql: MappedSql, origin: Origin, repairing: Repairing): Promise<MappedSql> {
  const { dialect, namesColumns, reached } = repairing;
  const key = `${dialect} ${namesColumns} ${sql.text}`;
  const known = latest.get(origin);
  if (known?.key === key) return known.repaired;

  let readsColumns = false;
  const tables: TableColumns = (table) => {
    readsColumns = true;
    return repairing.tables(table);
  };
  let repaired = repairSql(sql, dialect);
  reached(repaired);
  if (namesColumns) repaired = await nameColumnsByPosition(repaired, dialect, tables);
  reached(repaired);
  repaired = await repairWithColumns(repaired, dialect, tables);
  // Columns can be others next time.
  if (!readsColumns) latest.set(origin, { key, repaired });
  return repaired;
}
