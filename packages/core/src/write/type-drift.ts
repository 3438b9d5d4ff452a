import { type Dialect, quoteIdentifier, typeFamily } from "@sqlweft/sql";
import type { Column } from "../engine/contract.ts";
import { type ColumnChange, diffSchemas } from "../schema/index.ts";
import { isSameName } from "./columns.ts";
import { isBoundedText } from "./projection.ts";
import { untypedLiterals } from "./select-list.ts";
import type { WriteTarget } from "./types.ts";

const MAX_DECIMAL_DIGITS = 38;

/**
 * The type of an undeclared column can differ from batch to batch with no change to the model. Such a column keeps
 * the table's type in `wanted`, and is widened in place where the batch needs that.
 */
export async function absorbTypeDrift(
  target: WriteTarget,
  current: readonly Column[],
  queried: readonly Column[],
): Promise<{ wanted: Column[]; widenings: ColumnChange[] }> {
  const wanted: Column[] = [];
  const widenings: ColumnChange[] = [];
  for (const column of queried) {
    const stored = current.find(({ name }) => isSameName(name, column.name, target.engine.dialect));
    const type = stored && !target.model.columns ? await typeForBoth(target, stored, column) : undefined;
    wanted.push(stored && type ? stored : column);
    if (stored && type && type !== stored.type) {
      widenings.push({ kind: "changeType", path: [stored.name], from: stored.type, type, destructive: false });
    }
  }
  return { wanted, widenings };
}

/** A type that holds the table's values and the batch's. Undefined leaves the matter to the schema differ. */
async function typeForBoth(target: WriteTarget, stored: Column, batch: Column): Promise<string | undefined> {
  const { engine, query, model } = target;
  const { dialect } = engine;
  if (stored.type === batch.type) return stored.type;
  const changes = diffSchemas([stored], [batch], engine);
  const [storedFamily, batchFamily] = [typeFamily(stored.type, dialect), typeFamily(batch.type, dialect)];

  const literal = untypedLiterals(query, dialect).get(batch.name.toLowerCase());
  if (literal === "string" && batchFamily === "text" && storedFamily !== "text") return stored.type;
  if (literal === "null" && batch.type === (await typeOfNull(target))) return stored.type;
  const isDestructive = changes.some((change) => change.destructive);
  if (storedFamily !== batchFamily && (await holdsOnlyUntypedNulls(target, stored))) return batch.type;
  if (!isDestructive) return undefined;

  // An earlier batch may have had a string or a float here, but only if the query's shape can vary.
  const hasFixedShape = model.body.type === "query" && model.body.comparable !== undefined;
  if (storedFamily === "text" && batchFamily !== "text") {
    return hasFixedShape || isBoundedText(stored.type, dialect) ? undefined : stored.type;
  }
  const fitsAlready = diffSchemas([batch], [stored], engine).every(
    ({ kind, destructive }) => kind === "changeType" && !destructive,
  );
  if (fitsAlready) return stored.type;
  const isExact = batchFamily === "decimal" || batchFamily === "integer";
  if (storedFamily === "float" && isExact) return hasFixedShape ? undefined : stored.type;
  return commonDecimal(stored.type, batch.type, dialect);
}

async function typeOfNull({ session }: WriteTarget): Promise<string | undefined> {
  return (await session.describe("SELECT NULL AS nothing"))[0]?.type;
}

async function holdsOnlyUntypedNulls(target: WriteTarget, column: Column): Promise<boolean> {
  if (column.type !== (await typeOfNull(target))) return false;
  const { session, engine, table } = target;
  const name = quoteIdentifier(column.name, engine.dialect);
  const { rows } = await session.query(`SELECT 1 FROM ${engine.quoteName(table)} WHERE ${name} IS NOT NULL LIMIT 1`);
  return rows.length === 0;
}

function commonDecimal(stored: string, batch: string, dialect: Dialect): string | undefined {
  const [a, b] = [digitsOf(stored, dialect), digitsOf(batch, dialect)];
  if (!a || !b) return undefined;
  if (a.whole >= b.whole && a.scale >= b.scale) return stored;
  const scale = Math.max(a.scale, b.scale);
  // At the limit, a value that no longer fits fails the write; none is rounded.
  const limit = Math.max(MAX_DECIMAL_DIGITS, a.whole + a.scale, b.whole + b.scale);
  const precision = Math.min(Math.max(a.whole, b.whole) + scale, limit);
  return precision === a.whole + a.scale && scale === a.scale ? stored : `DECIMAL(${precision},${scale})`;
}

/** Digits before and after the point, for an exact number type. */
function digitsOf(type: string, dialect: Dialect): { whole: number; scale: number } | undefined {
  const family = typeFamily(type, dialect);
  if (family === "integer") return { whole: /huge/i.test(type) ? 38 : /big|8|64/i.test(type) ? 20 : 10, scale: 0 };
  const [, precision, scale = 0] = /\((\d+)(?:,\s*(\d+))?\)/.exec(type) ?? [];
  return family === "decimal" && precision
    ? { whole: Number(precision) - Number(scale), scale: Number(scale) }
    : undefined;
}
