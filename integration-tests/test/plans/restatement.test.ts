import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { amounts, createShop, DAILY, doubleAmounts, total, value } from "./shop.ts";

const CORRECTION = "UPDATE raw.orders SET amount = amount + 100";
const THIRD = { restateModels: ["shop.orders"], start: "2024-01-03", end: "2024-01-03" };

describe.each(ENGINES)("restatement on %s", (engine) => {
  test("it covers the range downstream, and the same range of other versions", async () => {
    const project = await createShop(engine);
    await project.apply();
    doubleAmounts(project);
    project.model("shop.copy", DAILY, "SELECT day, amount FROM shop.orders");
    await project.apply({ environment: "dev" });
    await project.sql(CORRECTION);
    await project.apply(THIRD);
    expect([await amounts(project), await total(project)]).toEqual([[1, 2, 103, 4, 5, 6, 7], "128"]);
    await project.apply();
    expect([await amounts(project, "shop.copy"), await total(project)]).toEqual([[2, 4, 206, 8, 10, 12, 14], "256"]);
  });

  test("in dev it leaves prod as it is", async () => {
    const project = await createShop(engine);
    await project.apply();
    await project.apply({ environment: "dev", includeUnmodified: true });
    await project.sql(CORRECTION);
    await project.apply({ ...THIRD, environment: "dev" });
    expect([await total(project), await total(project, "shop__dev")]).toEqual(["28", "128"]);
    expect((await project.plan({ environment: "dev" })).steps).toEqual([]);
    expect((await project.plan()).steps).toEqual([]);
  });

  test("a kind without intervals starts again, and disable_restatement holds", async () => {
    const project = await createShop(engine);
    const query = "SELECT id, day, amount FROM shop.orders WHERE day BETWEEN @start_date AND @end_date";
    project.model("shop.latest", "kind INCREMENTAL_BY_UNIQUE_KEY (unique_key id)", query);
    project.model("shop.ledger", "kind INCREMENTAL_BY_TIME_RANGE (time_column day, disable_restatement true)", query);
    await project.apply();
    await project.sql("DELETE FROM raw.orders WHERE id = 3");
    const { warnings } = await project.apply(THIRD);
    expect(warnings[0]?.message).toMatch(/shop.ledger is not restated/);
    expect(await amounts(project, "shop.latest")).toEqual([1, 2, 4, 5, 6, 7]);
    expect(await amounts(project, "shop.ledger")).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });

  test("auto_restatement_cron restates the last intervals when it is due", async () => {
    const auto = "time_column day, auto_restatement_cron '0 0 10 * *', auto_restatement_intervals 3";
    const project = await createShop(engine, { orders: `kind INCREMENTAL_BY_TIME_RANGE (${auto})` });
    await project.apply();
    await project.run({ executionTime: "2024-01-09" });
    await project.sql(CORRECTION);
    await project.run({ executionTime: "2024-01-10" });
    expect(await amounts(project)).toEqual([1, 2, 3, 4, 5, 6, 107, 108, 109]);
    expect(await total(project)).toBe("345");
    expect((await project.run({ executionTime: "2024-01-10 05:00" })).status).toBe("nothingToDo");
    expect(await value(project, "SELECT count(*) FROM shop.orders")).toBe("9");
  });
});
