/** A source as it stood on five days: edits with and without a new time, deletes, late keys and returns. */
const SOURCE = [
  [1, "(1, 'a', 10, '01 01'), (2, 'b', 20, '01 02'), (3, 'c', 30, '01 03'), (5, 'e', 50, '01 05')"],
  [2, "(1, 'a', 11, '02 01'), (3, 'C', 30, '02 03'), (4, 'd', 40, '02 04')"],
  [3, "(1, 'a', 11, '03 01'), (3, 'C', 30, '02 03'), (4, 'd', 41, '02 04'), (5, 'e', 50, '01 05')"],
  [
    4,
    "(1, 'A', 12, '04 01'), (2, 'b', 21, '04 02'), (3, 'C', 30, '02 03'), (4, 'd', 41, '02 04'), (5, 'e', 50, '01 05')",
  ],
  [5, "(1, 'A', 12, '04 01'), (2, 'b', 22, '05 02'), (4, 'd', 42, '05 04'), (6, 'f', 60, '05 06')"],
];

export const DAYS = SOURCE.map(([day]) => ({ day: `2024-01-0${day}`, runAt: `2024-01-0${day + 1} 06:00:00` }));

export function sourceOn(daySql, updatedAt = "updated_at") {
  const days = SOURCE.map(
    ([day, rows]) => `SELECT DATE '2024-01-0${day}' AS loaded, * FROM (VALUES ${rows}) AS v (id, name, price, stamp)`,
  );
  return `SELECT id::INT AS id, name::TEXT AS name, price::INT AS price,
    ('2024-01-' || stamp || ':00:00')::TIMESTAMP AS ${updatedAt}
    FROM (${days.join(" UNION ALL ")}) AS history WHERE loaded = ${daySql}`;
}

const byTime = (written, settings) => ({
  written: `SCD_TYPE_2_BY_TIME (unique_key id${written})`,
  kind: { name: "SCD_TYPE_2_BY_TIME", ...settings },
});
const byColumn = (written, settings) => ({
  written: `SCD_TYPE_2_BY_COLUMN (unique_key id, ${written})`,
  kind: { name: "SCD_TYPE_2_BY_COLUMN", columns: ["price"], ...settings },
});

/** Each kind as SQLMesh reads it, and as Weft holds it. */
export const CASES = {
  by_time: byTime("", {}),
  by_time_hard_deletes: byTime(", invalidate_hard_deletes true", { invalidateHardDeletes: true }),
  by_time_from_updated_at: byTime(", updated_at_as_valid_from true", { updatedAtAsValidFrom: true }),
  by_time_names: byTime(", updated_at_name edited, valid_from_name since, valid_to_name till", {
    updatedAt: "edited",
    validFrom: "since",
    validTo: "till",
  }),
  by_time_dates: byTime(", time_data_type DATE", { timeDataType: "DATE" }),
  by_time_two_keys: {
    written: "SCD_TYPE_2_BY_TIME (unique_key (id, name), invalidate_hard_deletes true)",
    kind: { name: "SCD_TYPE_2_BY_TIME", uniqueKey: ["id", "name"], invalidateHardDeletes: true },
  },
  by_column: byColumn("columns [price]", {}),
  by_column_two: byColumn("columns [name, price]", { columns: ["name", "price"] }),
  by_column_all: byColumn("columns *", { columns: "*" }),
  by_column_hard_deletes: byColumn("columns [price], invalidate_hard_deletes true", { invalidateHardDeletes: true }),
  by_column_from_execution: byColumn("columns [price], execution_time_as_valid_from true", {
    executionTimeAsValidFrom: true,
  }),
  by_column_updated_at: byColumn("columns [price], updated_at_name updated_at", { updatedAt: "updated_at" }),
  by_column_updated_at_hard_deletes: byColumn(
    "columns [price], updated_at_name updated_at, invalidate_hard_deletes true",
    { updatedAt: "updated_at", invalidateHardDeletes: true },
  ),
  by_column_updated_at_from_execution: byColumn(
    "columns [price], updated_at_name updated_at, execution_time_as_valid_from true",
    { updatedAt: "updated_at", executionTimeAsValidFrom: true },
  ),
};

/** One line for each version. */
export function historyQuery(table, { updatedAt = "updated_at", validFrom = "valid_from", validTo = "valid_to" }) {
  return `SELECT CONCAT_WS(' | ', id, name, price, ${updatedAt}, ${validFrom}, COALESCE(${validTo}::TEXT, 'current'))
    FROM ${table} ORDER BY id, ${validFrom}, ${validTo}, price`;
}
