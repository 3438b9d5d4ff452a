import { describe, expect, it } from "vitest";
import { describeChange, diffSchemas, withOverrides } from "../../src/schema/index.ts";

const BASE = {
  compatibleTypes: { INTEGER: ["BIGINT", "DECIMAL"], VARCHAR: ["TEXT"], TEXT: ["VARCHAR"] },
  growableTypes: ["VARCHAR", "DECIMAL", "TIMESTAMP"],
  unlimitedTypes: ["VARCHAR", "DECIMAL"],
  defaultParameters: { TIMESTAMP: [6] },
};
const NESTED = { ...BASE, nestedChanges: "addAndDrop", arrayElement: "element" };
const columns = (types) => Object.entries(types).map(([name, type]) => ({ name, type }));
const diff = (from, to, { dialect = "postgres", schema = BASE, ignore } = {}) =>
  diffSchemas(columns(from), columns(to), { dialect, capabilities: { schema } }, ignore);
const brief = (...args) =>
  diff(...args)
    .map(({ kind, path, destructive }) => `${kind} ${path.join(".")}${destructive ? "!" : ""}`)
    .join(", ");
const [SAME, WIDENED, REPLACED] = ["", "changeType a", "drop a!, add a!"];

it.each([
  ["int4", "INTEGER", SAME],
  ["timestamp(6) without time zone", "TIMESTAMP", SAME],
  ["INT", "BIGINT", WIDENED],
  ["BIGINT", "INT", REPLACED],
  ["INT", "TEXT", REPLACED],
  ["INT", "DECIMAL(12,2)", WIDENED],
  ["INT", "DECIMAL(11,2)", REPLACED],
  ["DECIMAL(10,2)", "DECIMAL(11,3)", WIDENED],
  ["DECIMAL(10,2)", "DECIMAL(10,3)", REPLACED],
  ["DECIMAL(10,2)", "DECIMAL(20,1)", REPLACED],
  ["DECIMAL(10,2)", "NUMERIC", WIDENED],
  ["NUMERIC", "DECIMAL(38,9)", REPLACED],
  ["VARCHAR(5)", "VARCHAR(6)", WIDENED],
  ["VARCHAR(5)", "TEXT", WIDENED],
  ["TEXT", "VARCHAR", WIDENED],
  ["TEXT", "VARCHAR(500)", REPLACED],
  ["TIMESTAMP(3)", "TIMESTAMP", WIDENED],
  ["TIMESTAMP", "TIMESTAMP(3)", REPLACED],
  ["INT[]", "BIGINT[]", WIDENED],
  ["INT", "INT[]", REPLACED],
])("%s to %s: %s", (from, to, expected) => expect(brief({ a: from }, { a: to })).toBe(expected));

it("ignores order, and follows the engine on letter case", () => {
  expect(brief({ a: "INT", b: "INT" }, { b: "INT", a: "INT" })).toBe("");
  expect(brief({ a: "INT" }, { A: "INT" }, { dialect: "duckdb" })).toBe("");
  expect(brief({ a: "INT" }, { A: "INT" })).toBe("add A, drop a!");
});

describe("a change of several columns", () => {
  const from = { gone: "INT", wide: "INT", other: "INT" };
  const to = { wide: "BIGINT", other: "DATE", fresh: "TEXT" };

  it("is described in words", () => {
    expect(diff(from, to).map(describeChange)).toEqual([
      "changes column `wide` from INT to BIGINT",
      "drops column `other` (INT)",
      "adds column `other` again, empty, as DATE",
      "adds column `fresh` (TEXT)",
      "drops column `gone` (INT)",
    ]);
  });

  it("leaves out what is ignored", () => {
    expect(brief(from, to, { ignore: { destructive: true } })).toBe("changeType wide, add fresh");
    expect(brief(from, to, { ignore: { additive: true } })).toBe("drop other!, add other!, drop gone!");
  });
});

it("places new columns where the engine can", () => {
  const schema = { ...BASE, positionalAdd: true };
  const changes = diff({ b: "INT", d: "INT" }, { a: "INT", b: "INT", c: "INT", d: "INT", e: "INT" }, { schema });
  expect(changes.map(({ position }) => position)).toEqual(["first", { after: "b" }, undefined]);
});

describe("structs", () => {
  const nested = (from, to, schema = NESTED) => brief({ a: from }, { a: to }, { dialect: "duckdb", schema });

  it.each([
    ["STRUCT(x INT, y INT)", "STRUCT(Y INT, x INT)", SAME],
    ["STRUCT(x INT, y INT)", "STRUCT(x BIGINT, z INT)", "drop a.y!, add a.z, changeType a"],
    ["STRUCT(x INT, y INT)", "STRUCT(x INT, y DATE)", "drop a.y!, add a.y!"],
    ["STRUCT(s STRUCT(x INT)[])", "STRUCT(s STRUCT(x INT, y INT)[])", "add a.s.element.y"],
    ["STRUCT(x INT)", "STRUCT(y INT)", REPLACED],
    ["MAP(TEXT, INT)", "MAP(TEXT, BIGINT)", WIDENED],
  ])("%s to %s: %s", (from, to, expected) => expect(nested(from, to)).toBe(expected));

  it("are replaced whole to widen a field beside one that the engine cannot alter", () => {
    const schema = { ...NESTED, unalterableTypes: ["ENUM"] };
    expect(nested("STRUCT(e ENUM('a'), x INT)", "STRUCT(e ENUM('a'), x BIGINT)", schema)).toBe(REPLACED);
    expect(nested("STRUCT(e ENUM('a'))", "STRUCT(e ENUM('a'), x BIGINT)", schema)).toBe("add a.x");
  });

  it("are replaced whole where the engine cannot reach their fields", () => {
    const addOnly = { ...BASE, nestedChanges: "add" };
    expect(nested("STRUCT(x INT)", "STRUCT(x INT, y INT)", BASE)).toBe(REPLACED);
    expect(nested("STRUCT(x INT)", "STRUCT(x INT, y INT)", addOnly)).toBe("add a.y");
    expect(nested("STRUCT(x INT, y INT)", "STRUCT(x INT)", addOnly)).toBe(REPLACED);
    expect(nested("STRUCT(x INT)[]", "STRUCT(x INT, y INT)[]", addOnly)).toBe(REPLACED);
  });
});

describe("overrides", () => {
  it.each([
    [{ compatible_types: { int: ["text"] } }, "INT", "TEXT", WIDENED],
    [{ compatible_types: { int: ["text"] } }, "INT", "BIGINT", WIDENED],
    [{ coerceable_types: { TEXT: "INT" } }, "TEXT", "INT", SAME],
    [{ support_coercing_compatible_types: true }, "BIGINT", "INT", SAME],
    [{ treat_alter_data_type_as_destructive: true }, "INT", "BIGINT", "changeType a!"],
    [{ precision_increase_allowed_types: [] }, "VARCHAR(1)", "VARCHAR(2)", REPLACED],
  ])("%j: %s to %s", (overrides, from, to, expected) => {
    expect(brief({ a: from }, { a: to }, { schema: withOverrides(BASE, overrides) })).toBe(expected);
  });

  it.each([
    [{ compatible_type: {} }, /Did you mean compatible_types/],
    [{ compatible_types: ["INT"] }, /a mapping from a type/],
    [{ compatible_types: { INT: ["VARCHAR(3)"] } }, /without parameters/],
    [{ support_positional_add: "maybe" }, /true or false/],
    [{ nested_support: "some" }, /all, all_but_drop, none/],
    ["text", /Its keys are/],
  ])("refuse %j", (overrides, hint) => {
    expect(() => withOverrides(BASE, overrides)).toThrow(
      expect.objectContaining({ hint: expect.stringMatching(hint) }),
    );
  });
});
