import { type Cell, type Column, type Row, WeftError } from "@sqlweft/core";
import type { Dialect } from "@sqlweft/sql";
import { didYouMean } from "../../models/scalars.ts";
import { isRecord } from "../../models/value.ts";
import { dataType } from "./decode.ts";
import { describeValue } from "./describe.ts";
import { encoderFor } from "./encode.ts";

const BATCH_ROWS = 2048;
const BATCH_CHARACTERS = 4_000_000;

export interface RowFormat {
  readonly columns: readonly Column[];
  /** The dialect of the columns' types. */
  readonly dialect: Dialect;
  readonly engine: Dialect;
}

/** Takes rows and arrays of rows only as fast as the batches are taken from it. */
export async function* encodeRows(
  output: Iterable<unknown> | AsyncIterable<unknown>,
  format: RowFormat,
): AsyncGenerator<Row[]> {
  const encode = rowEncoder(format);
  let batch: Row[] = [];
  let characters = 0;
  // One array is not awaited row by row.
  for await (const item of Array.isArray(output) ? [output] : output) {
    for (const row of Array.isArray(item) ? item : [item]) {
      const cells = encode(row);
      for (const cell of cells) characters += cell?.length ?? 0;
      if (batch.push(cells) < BATCH_ROWS && characters < BATCH_CHARACTERS) continue;
      yield batch;
      batch = [];
      characters = 0;
    }
  }
  if (batch.length > 0) yield batch;
}

function rowEncoder({ columns, dialect, engine }: RowFormat): (row: unknown) => Row {
  const targets = columns.map(({ name, type }, index) => ({
    name,
    index,
    encode: encoderFor(dataType(type, dialect), engine),
  }));
  const byKey = new Map(targets.map((target) => [target.name, target]));
  const nulls: Cell[] = columns.map(() => null);
  let count = 0;

  function findTarget(key: string) {
    const target = targets.find(({ name }) => name.toLowerCase() === key.toLowerCase());
    if (!target) {
      throw new WeftError(`Row ${count} has \`${key}\`, which is not one of the model's columns.`, {
        hint: didYouMean(key, byKey.keys()) ?? "Add it to `columns`, or leave it out of the row.",
      });
    }
    byKey.set(key, target);
    return target;
  }

  return (row) => {
    count++;
    if (!isRecord(row) || row instanceof Promise || row instanceof Map) {
      throw new WeftError(`Row ${count} is ${describeValue(row)}.`, {
        hint: "Give each row as an object keyed by column name.",
      });
    }
    const cells = nulls.slice();
    for (const key in row) {
      const { name, index, encode } = byKey.get(key) ?? findTarget(key);
      try {
        cells[index] = encode(row[key]);
      } catch (error) {
        if (!(error instanceof WeftError)) throw error;
        throw new WeftError(`Row ${count}, column \`${name}\`: ${error.message}.`, { hint: error.hint });
      }
    }
    return cells;
  };
}
