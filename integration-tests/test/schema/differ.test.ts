import { diffSchemas, type Engine, withSpareColumn } from "@sqlweft/core";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createDatabase, ENGINES, type TestDatabase } from "../../src/databases.ts";

/** Each type with a value at its limit. Neighbours in a list are related, so that many pairs widen. */
const SHARED = [
  ["SMALLINT", "-32768"],
  ["INTEGER", "2147483647"],
  ["BIGINT", "9223372036854775807"],
  ["DECIMAL(5,2)", "999.99"],
  ["DECIMAL(6,4)", "99.9999"],
  ["DECIMAL(12,2)", "9999999999.99"],
  ["DECIMAL(18,0)", "999999999999999999"],
  ["DECIMAL(30,4)", "99999999999999999999999999.9999"],
  ["REAL", "0.1"],
  ["FLOAT8", "0.1234567890123456"],
  ["BOOLEAN", "true"],
  ["DATE", "2024-02-29"],
  ["TIMESTAMP(0)", "2024-02-29 23:59:59"],
  ["TIMESTAMP(3)", "2024-02-29 23:59:59.999"],
  ["TIMESTAMP", "2024-02-29 23:59:59.999999"],
  ["TIMESTAMPTZ", "2024-02-29 23:59:59.999999+05"],
  ["TEXT", "a longer text "],
];
const SCALARS = {
  duckdb: [
    ["TINYINT", "-128"],
    ["UTINYINT", "255"],
    ["USMALLINT", "65535"],
    ["UINTEGER", "4294967295"],
    ["UBIGINT", "18446744073709551615"],
    ["UHUGEINT", "340282366920938463463374607431768211455"],
    ["HUGEINT", "170141183460469231731687303715884105727"],
    ...SHARED,
    ["ENUM('a', 'b')", "b"],
    ["ENUM('a')", "a"],
  ],
  postgres: [
    ["NUMERIC", "123456789012345678901234567890123456789012.123456789"],
    ...SHARED,
    ["VARCHAR", "a longer text "],
    ["VARCHAR(9)", "123456789"],
    ["VARCHAR(3)", "ab "],
    ["CHAR(3)", "abc"],
    ["CHAR(5)", "abcde"],
    ["TIMESTAMPTZ(3)", "2024-02-29 23:59:59.999+05"],
    ["TIME(0)", "23:59:59"],
    ["TIME", "23:59:59.999999"],
    ["VARBIT(2)", "11"],
    ["VARBIT", "1111"],
  ],
};

const scalar = ([type, text]) => ({ type, value: `CAST('${text}' AS ${type})`, leaves: (sql) => [[sql, type, text]] });
const array = (element) => ({
  type: `${element.type}[]`,
  value: `ARRAY[${element.value}]`,
  leaves: (sql) => element.leaves(`${sql}[1]`),
});
const struct = (fields) => ({
  type: `STRUCT(${fields.map(([name, { type }]) => `${name} ${type}`)})`,
  value: `{${fields.map(([name, { value }]) => `'${name}': ${value}`)}}`,
  leaves: (sql) => fields.flatMap(([name, field]) => field.leaves(`${sql}['${name}']`)),
});

/** Pairs of lists of named types. A name may be on one side only. */
function fieldPairs(names, pairs) {
  const sides = fc.constantFrom([0, 1], [0, 1], [0, 1], [0], [1]);
  return fc
    .uniqueArray(fc.tuple(fc.constantFrom(...names), pairs, sides), { selector: ([name]) => name, minLength: 1 })
    .map((all) =>
      [0, 1].map((side) => all.flatMap(([name, pair, on]) => (on.includes(side) ? [[name, pair[side]]] : []))),
    )
    .filter((lists) => lists.every((list) => list.length > 0));
}

function typePairs(engineType) {
  const list = SCALARS[engineType];
  const scalars = fc
    .tuple(fc.nat(list.length - 1), fc.integer({ min: -1, max: 3 }))
    .map(([index, step]) => [scalar(list[index]), scalar(list.at((index + step) % list.length))]);
  const arrays = (pairs) => pairs.map((pair) => pair.map(array));
  if (engineType === "postgres") return fc.oneof(scalars, scalars, arrays(scalars));
  const structs = (pairs) => fieldPairs(["x", "y", "z"], pairs).map((pair) => pair.map(struct));
  const inner = fc.oneof(scalars, scalars, structs(scalars), arrays(structs(scalars)));
  return fc.oneof(inner, arrays(inner), structs(inner));
}

describe.each(ENGINES)("%s", (type) => {
  let database: TestDatabase;
  let engine: Engine;
  let count = 0;
  beforeAll(async () => {
    database = await createDatabase(type);
    engine = database.open();
    await engine.withSession((session) => session.createSchemas([{ schema: "differ" }]));
  });
  afterAll(() => database?.remove());

  /** Returns how many values were checked after a change of their type. */
  async function migrate(session, before, after, ignore) {
    const make = async (columns) => {
      const name = { schema: "differ", name: `t${++count}` };
      await session.createTableAs(name, `SELECT ${columns.map(([column, { value }]) => `${value} AS ${column}`)}`);
      return name;
    };
    const [table, model] = [await make(before), await make(after)];
    const target = await session.columnsOf(model);
    const current = await session.columnsOf(table);
    const changes = diffSchemas(current, target, engine, ignore);
    await session.transaction(async () => {
      await session.alterTable(table, withSpareColumn(current, changes), () => "keep");
      // A batch is written in the transaction that alters its table.
      await session.execute(`INSERT INTO ${engine.quoteName(table)} DEFAULT VALUES`);
    });
    const result = await session.columnsOf(table);
    expect(diffSchemas(result, target, engine, ignore)).toEqual([]);
    if (!ignore) expect(await shapeOf(session, table, after)).toEqual(await shapeOf(session, model, after));

    const lost = changes
      .filter(({ destructive }) => destructive)
      .map(({ path }) => path.map((step, depth) => (depth === 0 ? step : step === "element" ? "[1]" : `['${step}']`)));
    const kept = before
      .flatMap(([name, column]) => column.leaves(name))
      .filter(([sql]) => !lost.some((path) => sql.startsWith(path.join(""))));
    // Compared in the old type as well, since a comparison in the new one would round both sides alike.
    const tests = kept.map(([sql, old, text]) => {
      const original = `CAST('${text}' AS ${old})`;
      // DuckDB has no direct cast from milliseconds to seconds.
      const value = old === "TIMESTAMP(0)" ? `CAST(${sql} AS TIMESTAMP)` : sql;
      return `BOOL_OR(${sql} = ${original} AND CAST(${value} AS ${old}) = ${original})`;
    });
    const { rows } = await session.query(`SELECT ${["COUNT(*)", ...tests]} FROM ${engine.quoteName(table)}`);
    expect(rows).toEqual([["2", ...kept.map(() => "true")]]);
    return changes.filter(({ kind }) => kind === "changeType").length;
  }

  /** The engine's own word on the columns and on the type of each value in them, whatever their order. */
  async function shapeOf(session, table, columns) {
    const leaves = columns
      .flatMap(([name, column]) => column.leaves(name))
      .map(([sql], index) => `${sql} AS v${index}`);
    const stored = await session.columnsOf(table);
    return {
      types: await session.describe(`SELECT ${leaves} FROM ${engine.quoteName(table)}`),
      words: stored.map(({ name, type }) => [name, ...type.split(/\W+/).sort()].join()).sort(),
    };
  }

  it("keeps the value at a type's limit through every widening that it declares", async () => {
    const pairs = SCALARS[type].flatMap((from) => SCALARS[type].map((to) => [from, to]));
    const widenings = pairs.filter((pair) => {
      const [current, target] = pair.map(([name]) => [{ name: "a", type: name }]);
      return diffSchemas(current, target, engine)[0]?.kind === "changeType";
    });
    const [before, after] = [0, 1].map((side) => widenings.map((pair, index) => [`c${index}_`, scalar(pair[side])]));
    expect(await engine.withSession((session) => migrate(session, before, after))).toBeGreaterThan(30);
  });

  it.each([undefined, { destructive: true }, { additive: true }])(
    "reaches a generated schema and loses only what it calls destructive, ignoring %j",
    async (ignore) => {
      let widened = 0;
      const reaches = async ([before, after]) => {
        // With nothing in common, these changes would leave no column.
        fc.pre(!ignore?.additive || before.some(([name]) => after.some(([other]) => other === name)));
        widened += await engine.withSession((session) => migrate(session, before, after, ignore));
      };
      const schemas = fieldPairs(["a", "b", "c", "d"], typePairs(type));
      await fc.assert(fc.asyncProperty(schemas, reaches), { seed: 4, numRuns: ignore ? 25 : 80 });
      expect(widened > 0).toBe(!ignore?.additive);
    },
  );
});
