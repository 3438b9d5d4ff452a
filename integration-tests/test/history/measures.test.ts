import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { addTax, amounts, backfilled, createShop, FORWARD_ONLY, total } from "../plans/shop.ts";
import { warningsOf } from "../state/support.ts";

const append = (project, model, text) =>
  project.write(`models/${model}.sql`, `${project.read(`models/${model}.sql`)};\n${text}`);

async function latest(project, model) {
  const [{ modelRun }] = await project.open(({ history }) => history({ model }));
  return modelRun.measures.map(({ name, ts, value }) => [name, ts && new Date(ts).toISOString().slice(0, 10), value]);
}

describe.each(ENGINES)("measures on %s", (type) => {
  test("they rebuild nothing, go by execution time or ts, and never fail a build", async () => {
    const project = await createShop(type, { orders: FORWARD_ONLY, config: { variables: { big: 8 } } });
    await project.apply();
    append(
      project,
      "shop.orders",
      `@measure(SELECT COUNT(*) AS row_count, 9007199254740993 AS exact, MAX(amount) > @big AS is_big FROM shop.orders);
       @MEASURE( -- by day
         SELECT day AS ts, SUM(amount) AS daily FROM @this_model WHERE day BETWEEN @start_ds AND @end_ds GROUP BY 1 ORDER BY 1
       );
       @measure(SELECT missing FROM shop.orders);
       @measure(SELECT amount FROM shop.orders);
       @measure(SELECT 'many' AS words);
       @measure(SELECT 1 AS row_count);
       @measure(SELECT NULL AS ts, 1 AS undated);
       @measure(SELECT DATE '2024-01-01' AS ts, id FROM shop.orders);`,
    );
    const plan = await project.apply();
    expect(plan.changes).toMatchObject([{ model: "shop.orders", type: "metadata" }]);
    expect(backfilled(plan)).toEqual([]);

    await project.run({ executionTime: "2024-01-10" });
    expect(await total(project)).toBe("45");
    expect(await latest(project, "shop.orders")).toEqual([
      ["row_count", undefined, "9"],
      ["exact", undefined, "9007199254740993"],
      ["is_big", undefined, "1"],
      ["daily", "2024-01-08", "8"],
      ["daily", "2024-01-09", "9"],
    ]);
    expect(warningsOf(project).map((text) => text.replace("A measure of shop.orders was not taken: ", ""))).toEqual([
      expect.stringContaining("missing"),
      "it returns several rows.",
      "words is not a number.",
      "the name row_count is used twice.",
      "a `ts` is NULL.",
      "several rows have the same `ts`.",
    ]);
    expect(project.events.find((event) => event.type === "warning").location).toMatchObject({ line: 12 });

    // These rows are written inside the promotion's transaction, which a failing query would spoil.
    addTax(project);
    await project.apply({ executionTime: "2024-01-11", effectiveFrom: "2024-01-09", run: true });
    expect(await amounts(project)).toHaveLength(10);
    expect((await latest(project, "shop.orders")).at(-1)).toEqual(["daily", "2024-01-10", "10"]);

    await project.sql("UPDATE raw.orders SET amount = 2147483600 WHERE id = 11");
    await expect(project.run({ executionTime: "2024-01-12" })).rejects.toThrow("shop.total");
    expect((await latest(project, "shop.orders"))[0]).toEqual(["row_count", undefined, "11"]);
  });
});

test("what cannot be a measure is refused at load, and a project's own macro keeps the name", async () => {
  const project = await createShop("duckdb");
  project.model("shop.a", "kind FULL", "SELECT 1 AS n;\n@measure();");
  project.model("shop.b", "kind FULL", "SELECT 1 AS n;\n@measure(DELETE FROM shop.orders);");
  project.model("shop.c", "kind EMBEDDED", "SELECT 1 AS n;\n@measure(SELECT 1 AS n);");
  project.model("shop.d", "kind FULL", "@DEF(measure, x -> x + 1);\nSELECT @measure(1) AS n;");
  const { errors } = await project.plan().catch((error) => error);
  expect(errors.map(({ message, location }) => [location.file, location.line, message])).toEqual([
    ["models/shop.a.sql", 7, "This @measure has no query."],
    ["models/shop.b.sql", 7, "A @measure holds one SELECT."],
    ["models/shop.c.sql", 7, "An EMBEDDED model is never built, so it cannot be measured."],
  ]);
});
