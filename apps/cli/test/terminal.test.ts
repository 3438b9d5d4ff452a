import { EngineError, type Plan, WeftError, WeftErrors } from "@sqlweft/core";
import { describe, expect, test } from "vitest";
import { formatChanges } from "../src/terminal/changes.ts";
import { formatPlan } from "../src/terminal/plan.ts";
import { formatError } from "../src/terminal/problems.ts";
import { formatRows } from "../src/terminal/rows.ts";
import { styleFor } from "../src/terminal/style.ts";
import { count, duration } from "../src/terminal/text.ts";

const plain = styleFor({}, {});
const coloured = styleFor({ isTTY: true }, {});
const location = { file: "models/orders.sql", line: 14, column: 3 };
const day = (number: number) => Date.UTC(2024, 0, number);

test.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { NO_COLOR: "" }, true],
  [true, { TERM: "dumb" }, false],
  [false, { FORCE_COLOR: "1" }, true],
  [true, { FORCE_COLOR: "0" }, false],
  [true, { FORCE_COLOR: "1", NO_COLOR: "1" }, false],
])("colour on a terminal (%s) with %o is %s", (isTTY, env, expected) => {
  expect(styleFor({ isTTY }, env).isColorSupported).toBe(expected);
});

test("counts and durations", () => {
  expect([count(1, "row"), count(1234567, "row")]).toEqual(["1 row", "1,234,567 rows"]);
  expect([12, 999.7, 59_990, 125_000].map(duration)).toEqual(["12 ms", "1.0 s", "1 min 0 s", "2 min 5 s"]);
});

describe("errors", () => {
  test("give the place, the message and the hint", () => {
    const error = new WeftError("No such column.", { location, hint: "Check its name." });
    expect(formatError(error, plain, false)).toBe("models/orders.sql:14:3  No such column.\n  Check its name.");
  });

  test("found together are all shown, then their summary", () => {
    const inner = new WeftErrors("Inner.", [new WeftError("B.", { location: { file: "b.sql" } }), new WeftError("C.")]);
    const error = new WeftErrors("Three errors.", [new WeftError("A."), inner]);
    expect(formatError(error, plain, false)).toBe("A.\n\nb.sql  B.\n\nC.\n\nThree errors.");
  });

  test("show stacks and SQL only when debugging, and never a cause's fields", () => {
    const cause = Object.assign(new Error("refused"), { password: "hunter2" });
    const error = new EngineError("Failed.", { sql: "SELECT oops", cause });
    expect(formatError(error, plain, false)).toBe("Failed.");
    const debug = formatError(error, plain, true);
    expect(debug).toMatch(/^\s+at .*SELECT oops.*Caused by Error: refused/ms);
    expect(debug).not.toContain("hunter2");
  });

  test("that are Weft's own say so", () => {
    expect(formatError(new TypeError("x is undefined"), plain, false)).toMatch(
      /^Unexpected error: x.*\n.*--debug[^\n]*$/,
    );
  });
});

describe("rows", () => {
  const columns = [
    { name: "n", type: "DECIMAL(38,2)" },
    { name: "n", type: "VARCHAR" },
  ];
  const rows = [
    ["12345678901234567890.10", "日本"],
    ["NaN", '\u001b[2Ja,"\n'],
    [null, ""],
  ];

  test("line up by their width on screen, with control characters spelled out", () => {
    expect(formatRows({ columns, rows }, "table", plain).split("\n")).toEqual([
      "                      n  n",
      "───────────────────────  ────────────",
      "12345678901234567890.10  日本",
      '                    NaN  \\x1b[2Ja,"\\n',
      "                   NULL",
      "(3 rows)",
    ]);
  });

  test("as CSV tell NULL from empty text", () => {
    expect(formatRows({ columns, rows }, "csv", plain)).toBe(
      'n,n\n12345678901234567890.10,日本\nNaN,"\u001b[2Ja,""\n"\n,""',
    );
  });

  test("as JSON keep every digit and every column", () => {
    const text = formatRows({ columns, rows }, "json", plain);
    expect(text).toContain('{"n": 12345678901234567890.10, "n_2": "日本"}');
    expect(JSON.parse(text).slice(1)).toEqual([
      { n: "NaN", n_2: '\u001b[2Ja,"\n' },
      { n: null, n_2: "" },
    ]);
  });
});

describe("a plan", () => {
  const edited = {
    model: "a.orders",
    kind: "FULL",
    location,
    type: "direct",
    category: "breaking",
    reason: "changes the WHERE clause",
    diff: "@@ -1 +1 @@\n-WHERE x\n+WHERE y\n",
  } as const;

  test("is a tree of changes, then the work", () => {
    const view = { schema: "a__dev", name: "orders" };
    const week = [{ start: day(1), end: day(8) }];
    const plan = {
      environment: "dev",
      isNewEnvironment: true,
      comparedWith: "prod",
      changes: [edited, { model: "a.daily", kind: "FULL", location, type: "indirect", causes: ["a.orders"] }],
      steps: [
        { kind: "backfill", model: "a.orders", modelKind: "FULL", intervals: week, batches: 1 },
        { kind: "backfill", model: "a.daily", modelKind: "INCREMENTAL_BY_TIME_RANGE", intervals: week, batches: 7 },
        { kind: "promote", environment: "dev", views: [{ view, replaces: "view" }], drops: [{ ...view, name: "old" }] },
      ],
    } as unknown as Plan;
    expect(formatPlan(plan, {}, plain)).toBe(`Plan for dev (new, from prod)
├─ Directly modified (1)
│  └─ a.orders  breaking: changes the WHERE clause
│        @@ -1 +1 @@
│        -WHERE x
│        +WHERE y
└─ Indirectly modified (1)
   └─ a.daily  (from a.orders)

Backfill
├─ a.orders  full refresh
└─ a.daily   2024-01-01 → 2024-01-07 (7 batches)

Views
├─ 1 view to create or update
├─ a__dev.orders replaces a view that Weft did not make
└─ drop a__dev.old`);
  });

  test("colours its diffs, or leaves them out", () => {
    expect(formatChanges([edited], {}, coloured)).toContain(coloured.red("-WHERE x"));
    expect(formatChanges([edited], {}, coloured)).toContain(coloured.green("+WHERE y"));
    expect(formatChanges([edited], { noDiff: true }, plain)).not.toContain("WHERE y");
  });

  test("cuts a long list of added models, but never of removed ones", () => {
    const many = (type: "added" | "removed") =>
      Array.from({ length: 50 }, (_, index) => ({ model: `a.m${index}`, kind: "FULL" as const, location, type }));
    expect(formatChanges(many("added"), {}, plain)).toContain("… and 30 more");
    expect(formatChanges(many("added"), { verbose: true }, plain)).toContain("a.m49");
    expect(formatChanges(many("removed"), {}, plain)).toContain("a.m49");
  });
});
