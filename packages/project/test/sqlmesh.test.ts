import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { normalizeSql, splitName } from "@sqlweft/sql";
import { expect, onTestFinished, test } from "vitest";
import { respell } from "../src/sqlmesh/compare/respell.ts";
import { spelled } from "../src/sqlmesh/compare/spelling.ts";
import { readExport } from "../src/sqlmesh/state/file.ts";
import { type IntervalRow, replayIntervals } from "../src/sqlmesh/state/intervals.ts";
import { looksVersioned } from "../src/sqlmesh/state/names.ts";

const row = (createdAt: number, start: number, end: number, rest: Partial<IntervalRow> = {}): IntervalRow => ({
  ...{ createdAt, start, end, identifier: "now", isRemoved: false, isPending: false },
  ...rest,
});
const [REMOVED, PENDING] = [{ isRemoved: true }, { isPending: true }];

test.each([
  ["a removal leaves a gap", [row(1, 0, 5), row(2, 1, 2, REMOVED)], undefined, "0-1 2-5"],
  [
    "a later load fills it, in whatever order the rows come",
    [row(3, 1, 2), row(2, 1, 2, REMOVED), row(1, 0, 5)],
    undefined,
    "0-5",
  ],
  ["a removal of the same moment wins", [row(1, 1, 2, REMOVED), row(1, 0, 5)], undefined, "0-1 2-5"],
  [
    "a restatement counts until its intervals are loaded",
    [row(1, 0, 5), row(2, 3, 5, PENDING), row(3, 3, 4)],
    undefined,
    "0-4",
  ],
  ["earlier versions count up to effective_from", [row(1, 0, 5, { identifier: null }), row(2, 3, 4)], 2, "0-2 3-4"],
])("%s", (_, rows, effectiveFrom, expected) => {
  const intervals = replayIntervals(rows, "now", effectiveFrom);
  expect(intervals.map(({ start, end }) => `${start}-${end}`).join(" ")).toBe(expected);
});

test("a setting is the same under SQLMesh's quotes and aliases, and not under other brackets or case", () => {
  const same = (a: string, b: string) => spelled(a, "postgres") === spelled(b, "postgres");
  expect(same('("__MERGE_SOURCE__"."id" > COALESCE("n", 0))', "source.ID > coalesce(n,0)")).toBe(true);
  expect(same("SELECT 1;", "select 1")).toBe(true);
  expect(same("(a) OR (b)", "a) OR (b")).toBe(false);
  expect(same('"Id"', "Id")).toBe(false);
});

test.each([
  ["CAST(a * 2 AS INTEGER)", "(a * 2)::INT", true],
  ["CAST(t.f(CAST(a AS VARCHAR)) AS DECIMAL(10, 2))", "t.f(a::TEXT)::NUMERIC(10,2)", true],
  ["CAST(NULL AS DOUBLE PRECISION), DATE '2024-01-01'", "NULL::DOUBLE, CAST('2024-01-01' AS DATE)", true],
  ["ifnull(a, 1) != 2, d + INTERVAL 1 DAY", "COALESCE(a, 1) <> 2, d + INTERVAL '1' DAY", true],
  ["a WHERE t.b IS NOT NULL AND c NOT IN (1)", "a WHERE NOT t.b IS NULL AND NOT c IN (1)", true],
  ["CAST(a * 2 AS INT)", "a * 2::INT", false],
  ["CAST(-1 AS TEXT)", "-1::TEXT", false],
  ["CAST(NOT (a) AS INT)", "NOT (a)::INT", false],
  ["CAST(a AS INT)", "a::BIGINT", false],
  ["TRY_CAST(a AS INT)", "a::INT", false],
  ["NOT a IS NULL = b", "a IS NOT NULL = b", false],
  ["a IS NOT NULL", "a IS NULL", false],
])("%s is a respelling of %s: %s", (a, b, expected) => {
  const [left, right] = [a, b].map((sql) => normalizeSql(respell(`SELECT ${sql}`, "duckdb"), "duckdb"));
  expect(left === right).toBe(expected);
});

test("only a table in SQLMesh's schemas, with a version of its length, gives it away", () => {
  const names = ["sqlmesh__shop.shop__t__208512589", "sqlmesh__shop.shop__t__057295875998", "shop.t__20240101"];
  expect(names.map((name) => looksVersioned(splitName(name)))).toEqual([true, false, false]);
});

const metadata = { timestamp: "2024-01-01", file_version: 1 };
const entry = { name: '"db"."s"."t"', fingerprint: {}, version: "1", physical_schema: "p", parents: [] };
const environments = { prod: { environment: { snapshots: [entry], finalized_ts: 1 } } };
test.each([
  ['{"metadata": {', "This is not JSON, or it was cut short."],
  [{ weft_state: {} }, "This is not an export of SQLMesh's state."],
  [{ metadata, snapshots: [], environments: {} }, "has no prod"],
  [{ metadata: { ...metadata, file_version: 2 }, snapshots: [], environments }, "in format 2"],
  [{ metadata, snapshots: [], environments }, 'lacks prod\'s snapshot of "db"."s"."t"'],
  [{ metadata, snapshots: [{ ...entry, node: { source_type: 7 } }], environments }, "`node.source_type` of"],
])("a bad export is refused: %#", (content, message) => {
  const directory = mkdtempSync(join(tmpdir(), "weft-export-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const file = join(directory, "state.json");
  writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content));
  expect(() => readExport(file)).toThrow(message);
});
