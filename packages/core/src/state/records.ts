// The latest format's stored records, as the types that the rest of core uses.
import type { Json } from "../model/json.ts";
import type { Model } from "../model/model.ts";
import type { StateCounts } from "./file.ts";
import type { StoredRecord } from "./formats.ts";
import type { Environment, PendingPromotion, TableRecord } from "./types.ts";

export const ENVIRONMENT_TABLES = ["weft_environments", "weft_previous_environments", "weft_promotions"];

export const toJson = (value: object) => value as Json;

export function modelIn({ row }: StoredRecord): Model {
  return row.model as unknown as Model;
}

export function tableIn({ row }: StoredRecord): TableRecord {
  return { ...(row.record as unknown as TableRecord), usedAt: Number(row.used_at) };
}

export function withTable(stored: StoredRecord, { usedAt, ...record }: TableRecord): StoredRecord {
  return { ...stored, row: { ...stored.row, used_at: usedAt, record: toJson(record) } };
}

/** For a record of any of `ENVIRONMENT_TABLES`. */
export function environmentIn({ table, row }: StoredRecord): Environment {
  const record: unknown = row.record;
  return table === "weft_promotions" ? (record as PendingPromotion).target : (record as Environment);
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export class Tally {
  readonly counts = { snapshots: 0, tables: 0, environments: [] as string[] } satisfies StateCounts;

  add({ table, row }: StoredRecord): void {
    if (table === "weft_snapshots") this.counts.snapshots++;
    if (table === "weft_tables") this.counts.tables++;
    if (table === "weft_environments") this.counts.environments.push(String(row.name));
  }

  async *watch(records: AsyncIterable<StoredRecord>): AsyncIterable<StoredRecord> {
    for await (const record of records) {
      this.add(record);
      yield record;
    }
  }
}
