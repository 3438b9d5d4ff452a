import { type Dialect, quoteIdentifier, typeFamily } from "@sqlweft/sql";
import type { Column } from "../../engine/contract.ts";
import { WeftError } from "../../errors.ts";
import type { Scd2ByColumnKind, Scd2ByTimeKind } from "../../model/kind.ts";
import { strftime } from "../../time/strftime.ts";
import type { Instant } from "../../time/types.ts";
import { timeLiteral } from "../../time/variables.ts";
import { describeOutput, findColumn, managedColumns, type Output, requireColumn } from "../columns.ts";
import { blameSetting, columnTerm, inspectKey, resolveTerms } from "../keys.ts";
import { prepareTable } from "../prepare-table.ts";
import { castToText, columnList } from "../projection.ts";
import { withStagedQuery } from "../stage.ts";
import type { BatchWrite } from "../types.ts";

type Scd2Kind = Scd2ByTimeKind | Scd2ByColumnKind;

/**
 * Closes the current versions that changed or went, then adds a version for each key that has no current one.
 * Nothing but an empty `valid_to` is ever updated, and no version starts before the last one of its key ended.
 */
export async function writeScd2(write: BatchWrite, kind: Scd2Kind): Promise<number | undefined> {
  const { session } = write;
  const { dialect } = write.engine;
  const output = await describeOutput(write);
  const own = ownColumns(write, output);
  const terms = await resolveTerms(write, kind.uniqueKey, own, "unique_key");
  if (kind.updatedAt !== undefined) requireUpdatedAt(write, own, kind.updatedAt);
  const table = await prepareTable(write, output);

  const from = requireColumn(write, table.columns, kind.validFrom, "valid_from_name");
  const to = requireColumn(write, table.columns, kind.validTo, "valid_to_name");
  const [validFrom, validTo] = [from, to].map(({ name }) => quoteIdentifier(name, dialect));
  const at = (t: Instant) =>
    `CAST(${timeLiteral({ type: "timestamp", text: strftime(t, "%F %T.%f") }, dialect)} AS ${from.type})`;
  const now = at(write.executionTime);
  const updatedAt =
    kind.updatedAt === undefined ? undefined : asTime(requireUpdatedAt(write, table.written, kind.updatedAt), dialect);
  const changedAt = `${updatedAt ? `COALESCE(CAST(${updatedAt} AS ${from.type}), ${now})` : now} AS weft_changed_at`;
  const watched =
    kind.name === "SCD_TYPE_2_BY_COLUMN" ? await watchedValues(write, kind, table.written) : [`${updatedAt}`];
  const hasChanged = watched.map((value, index) => {
    const fresh = `source.weft_watched_${index}`;
    return kind.name === "SCD_TYPE_2_BY_TIME"
      ? `${fresh} > ${value} OR (${value} IS NULL AND ${fresh} IS NOT NULL)`
      : `${fresh} IS DISTINCT FROM ${value}`;
  });
  const startsWhenSeen =
    kind.name === "SCD_TYPE_2_BY_TIME"
      ? kind.updatedAtAsValidFrom
      : kind.executionTimeAsValidFrom || !write.isFirstWrite;

  return withStagedQuery(write, table.returned, table.written, async (stage) => {
    const key = await inspectKey(write, stage, terms, "unique_key");
    const watchedList = watched.map((value, index) => `${value} AS weft_watched_${index}`).join(", ");
    const source = `(SELECT ${key.select}, ${changedAt}, ${watchedList} FROM ${stage}) AS source`;
    const close = (time: string) => `UPDATE ${table.sql} AS target SET ${validTo} = GREATEST(${time}, ${validFrom})`;
    const closeChanged = `${close("source.weft_changed_at")} FROM ${source}
      WHERE ${validTo} IS NULL AND ${key.matchesSource} AND (${hasChanged.join(" OR ")})`;
    await blameSetting(
      write,
      kind.name === "SCD_TYPE_2_BY_TIME" ? "updated_at_name" : "columns",
      session.execute(closeChanged),
    );
    if (kind.invalidateHardDeletes && write.exists) {
      await session.execute(`${close(now)}
        WHERE ${validTo} IS NULL AND NOT EXISTS (SELECT 1 FROM ${source} WHERE ${key.matchesSource})`);
    }

    const columns = columnList(table.written, dialect);
    return session.execute(`INSERT INTO ${table.sql} (${columns}, ${validFrom})
      SELECT ${columns}, CASE WHEN history.weft_current IS NULL THEN ${startsWhenSeen ? "source.weft_changed_at" : at(0)}
        ELSE GREATEST(source.weft_changed_at, history.weft_ended_at) END
      FROM (SELECT ${columns}, ${key.select}, ${changedAt} FROM ${stage}) AS source
      LEFT JOIN (
        SELECT ${key.names}, COUNT(*) - COUNT(${validTo}) AS weft_current, MAX(${validTo}) AS weft_ended_at
        FROM (SELECT ${key.select}, ${validTo} FROM ${table.sql}) AS versions GROUP BY ${key.names}
      ) AS history ON ${key.joins("history")}
      WHERE COALESCE(history.weft_current, 0) = 0`);
  });
}

/** The table's columns that come from the query. */
function ownColumns({ model, engine, emit, isFirstWrite }: BatchWrite, { returned, wanted }: Output): Column[] {
  const managed = managedColumns(model, engine.dialect);
  for (const { name } of managed) {
    if (!isFirstWrite || !findColumn(returned, name, engine.dialect)) continue;
    emit({
      type: "warning",
      message: `Model ${model.name} keeps its history in \`${name}\`, so the query's column of that name is left out.`,
      location: model.location,
      hint: "Rename the query's column, or set valid_from_name and valid_to_name.",
    });
  }
  return wanted.filter(({ name }) => !findColumn(managed, name, engine.dialect));
}

function requireUpdatedAt(write: BatchWrite, columns: readonly Column[], name: string): Column {
  const column = requireColumn(write, columns, name, "updated_at_name");
  if (["date", "timestamp", "timestamptz", "text"].includes(typeFamily(column.type, write.engine.dialect)))
    return column;
  throw new WeftError(`Column \`${name}\` of model ${write.model.name} has type ${column.type}, which is not a time.`, {
    location: write.model.location,
    hint: "Convert it to TIMESTAMP in the query, or change updated_at_name.",
  });
}

function asTime({ name, type }: Column, dialect: Dialect): string {
  const quoted = quoteIdentifier(name, dialect);
  return typeFamily(type, dialect) === "text" ? `CAST(${quoted} AS TIMESTAMPTZ)` : quoted;
}

async function watchedValues(write: BatchWrite, kind: Scd2ByColumnKind, columns: readonly Column[]): Promise<string[]> {
  const { dialect } = write.engine;
  const terms =
    kind.columns === "*"
      ? columns.map((column) => columnTerm(column, dialect))
      : await resolveTerms(write, kind.columns, columns, "columns");
  // JSON, XML and geometric types may have no equality, but all have a text.
  const lacksEquality = ({ type }: Column) =>
    ["json", "other"].includes(typeFamily(type.replace(/(\[\])+$/, ""), dialect));
  return terms.map(({ sql, column }) => (column && lacksEquality(column) ? castToText(sql, dialect) : sql));
}
