import type { Column } from "../engine/contract.ts";
import { WeftError } from "../errors.ts";
import { withSpareColumn } from "../schema/index.ts";
import { appendRows } from "./atomic/replace.ts";
import { findColumn, isSameName, managedColumns, type Output } from "./columns.ts";
import { keepingInherited } from "./inherited-types.ts";
import { columnList, selectColumns } from "./projection.ts";
import { allowedChanges } from "./schema-policy.ts";
import { withStagedQuery } from "./stage.ts";
import { createTable } from "./storage.ts";
import { absorbTypeDrift } from "./type-drift.ts";
import type { WriteTarget } from "./types.ts";

/** An incremental model's table, ready for a batch. */
export interface PreparedTable {
  /** The table's name as SQL. */
  readonly sql: string;
  readonly columns: readonly Column[];
  /** The table's columns that the query fills. */
  readonly written: readonly Column[];
  /** What the query returns. */
  readonly returned: readonly Column[];
}

/** Creates the table, or alters it as far as the model's policies allow. */
export async function prepareTable(target: WriteTarget, { returned, wanted }: Output): Promise<PreparedTable> {
  const { engine, model, table } = target;
  const { dialect } = engine;
  if (!target.exists) await createTable(target, wanted);
  const columns = target.exists ? await alterTowards(target, wanted) : wanted;
  const managed = managedColumns(model, dialect);
  const written = columns.filter(
    ({ name }) =>
      wanted.some((column) => isSameName(column.name, name, dialect)) && !findColumn(managed, name, dialect),
  );
  if (written.length === 0) {
    throw new WeftError(`The table of model ${model.name} has none of the columns that its query returns.`, {
      location: model.location,
      hint: model.terms?.schemaPolicy?.hint ?? "Set on_additive_change to allow, so that they are added.",
    });
  }
  return { sql: engine.quoteName(table), columns, written, returned };
}

async function alterTowards(target: WriteTarget, queried: readonly Column[]): Promise<readonly Column[]> {
  const { session, engine, model, table, allow } = target;
  const current = await storedColumns(target);
  const kept = keepingInherited(queried, current, target.castColumns, engine.dialect);
  const { wanted, widenings } = await absorbTypeDrift(target, current, kept);
  const { changes, warnings } = allowedChanges({ model, engine, current, wanted, allow, widenings });
  if (changes.length === 0) return current;
  for (const warning of warnings) target.emit({ type: "warning", ...warning });
  await session.alterTable(table, withSpareColumn(current, changes), target.dependents);
  return storedColumns(target);
}

async function storedColumns({ session, engine, model, table }: WriteTarget): Promise<readonly Column[]> {
  const columns = await session.columnsOf(table);
  if (columns) return columns;
  throw new WeftError(`The table of model ${model.name}, ${engine.quoteName(table)}, is gone.`, {
    location: model.location,
    hint: "Restate the model to build it again.",
  });
}

/** Adds the query's rows to the table, keeping those that pass `filter`. */
export function insertQuery(target: WriteTarget, table: PreparedTable, filter?: string): Promise<number | undefined> {
  return withQueryRows(target, table, filter, (rows) => appendRows(target, table, rows));
}

/** Gives `work` a query for the written columns. It reads a stage if a gate has to see the rows first. */
export function withQueryRows(
  target: WriteTarget,
  { returned, written }: PreparedTable,
  filter: string | undefined,
  work: (rows: string) => Promise<number | undefined>,
): Promise<number | undefined> {
  const { dialect } = target.engine;
  const rows = selectColumns(target.query, returned, written, dialect);
  const kept = filter ? `SELECT * FROM (${rows}) AS weft_rows WHERE ${filter}` : rows;
  if (!target.gate?.inspects) return work(kept);
  return withStagedQuery({ ...target, query: kept }, written, written, async (stage, count) => {
    await work(`SELECT ${columnList(written, dialect)} FROM ${stage}`);
    return count;
  });
}
