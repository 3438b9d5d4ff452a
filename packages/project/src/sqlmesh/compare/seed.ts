// SQLMesh's state has only hashes of a seed's content, so the file is compared with the table that was built from it.
import { type Column, type Engine, EngineError, type Model, type Session, withTemporaryTable } from "@sqlweft/core";
import {
  type Dialect,
  normalizeIdentifier,
  type ObjectName,
  quoteIdentifier,
  translateType,
  typeFamily,
} from "@sqlweft/sql";
import { seedRows } from "../../seeds/index.ts";

export interface SeedPlace {
  readonly engine: Engine;
  readonly table: ObjectName;
  readonly roots: readonly string[];
  readonly signal: AbortSignal | undefined;
}

export function seedDifference(model: Model, place: SeedPlace): Promise<string | undefined> {
  const { engine, table, roots, signal } = place;
  const { dialect } = engine;
  async function compare(session: Session): Promise<string | undefined> {
    const stored = await session.columnsOf(table);
    const produced = await seedRows(model, roots);
    if (!stored || produced.type !== "rows") return "it has no table to compare its file with";
    const columns = produced.columns.map(({ name, type }) => ({
      name,
      type: translateType(type, model.dialect, dialect),
    }));
    const names = (all: readonly Column[]) =>
      JSON.stringify(all.map(({ name }) => normalizeIdentifier(name, true, dialect)));
    if (names(stored) !== names(columns)) return "its file has other columns";
    const keys = columns.flatMap((column, index) => comparedAs(column, stored[index] ?? column, dialect));
    return withTemporaryTable({ engine, session }, columns, async (_, stage) => {
      await session.load(stage, columns, produced.batches);
      const side = (name: ObjectName, sign: number) =>
        `SELECT ${keys.map((key, index) => `${key} AS k${index}`).join(", ")}, ${sign} AS weight FROM ${engine.quoteName(name)}`;
      const { rows } = await session.query(
        `SELECT 1 FROM (${side(table, 1)} UNION ALL ${side(stage, -1)}) AS both_sides
GROUP BY ${keys.map((_, index) => `k${index}`).join(", ")} HAVING SUM(weight) <> 0 LIMIT 1`,
      );
      return rows.length > 0 ? "its file has other rows" : undefined;
    });
  }
  return engine.withSession(compare, { signal }).catch((error: unknown) => {
    // A value of one side does not fit the other's type.
    if (error instanceof EngineError && error.reason === "statement") return "its file has values of other types";
    throw error;
  });
}

/** The two tools infer different types. Values are compared in both, since a cast to either alone may round. */
function comparedAs(column: Column, stored: Column, dialect: Dialect): string[] {
  const inDialect = (type: string) => translateType(type, "postgres", dialect);
  const isTimeInText =
    typeFamily(stored.type, dialect) === "text" && /^(date|timestamp)/.test(typeFamily(column.type, dialect));
  const types = isTimeInText ? [inDialect("TIMESTAMPTZ")] : [...new Set([column.type, stored.type])];
  return types.map((type) => `CAST(CAST(${quoteIdentifier(column.name, dialect)} AS ${type}) AS ${inDialect("TEXT")})`);
}
