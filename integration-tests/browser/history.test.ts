import { expect, test } from "vitest";
import { startApp } from "../src/web-app.ts";
import { createShop, DAILY, ORDERS } from "../test/plans/shop.ts";
import { openApp } from "./browser.ts";

const MARKUP = "<img src=x>";

test("the dashboard leads from a failed run to its error, its model and its plan", async () => {
  const project = await createShop("duckdb");
  await project.sql("ALTER TABLE raw.orders ALTER amount TYPE TEXT");
  const query = ORDERS.replace("amount", "CAST(amount AS INT) AS amount");
  const measure = "@measure(SELECT day AS ts, SUM(amount) AS revenue FROM shop.orders GROUP BY day)";
  project.model("shop.orders", DAILY, `${query};\n${measure}`);
  const plan = await project.apply();
  await project.run({ executionTime: "2024-01-09" });
  project.edit("models/shop.total.sql", "sum(amount)", "sum(amount + 1)");
  await project.apply({ environment: "dev", executionTime: "2024-01-09" });
  await project.sql(`UPDATE raw.orders SET amount = '${MARKUP}' WHERE id = 9`);
  await expect(project.run({ executionTime: "2024-01-10" })).rejects.toThrow("Could not convert");

  const app = await startApp(project, "observe");
  const page = await openApp(app);
  const region = (name) => page.getByRole("region", { name, exact: true });
  await page.getByRole("button", { name: "24 h" }).click();
  await page.getByRole("button", { name: "Log" }).click();
  expect(page.url()).toBe(`${app.origin}/dashboard?range=day&scale=log`);
  expect(
    await region("Run failures")
      .getByRole("link", { name: /: 1 failure$/ })
      .getAttribute("href"),
  ).toMatch(/^\/runs\//);
  const marker = region("Run time").getByRole("link", { name: /^Plan / });
  expect(await marker.getAttribute("href")).toBe(`/plans/${plan.id}`);

  await region("Run time")
    .getByRole("link", { name: /^Failed run/ })
    .press("Enter");
  await page.getByRole("heading", { name: /^Run \w{8}$/ }).waitFor();
  const error = await page.getByRole("alert").innerText();
  expect(error).toContain(`shop.orders: Conversion Error: Could not convert string '${MARKUP}'`);
  expect(error).toContain("models/shop.orders.sql:6");
  expect(await region("shop.orders").innerText()).toMatch(/Stopped in\s+2024-01-09/);
  expect(await region("Models").innerText()).toMatch(/shop\.total\s+Skipped\s+shop\.orders failed/);

  await page.getByRole("link", { name: "Model's history" }).click();
  // The pointer may rest on the chart, which then has a ring too.
  const dots = region("Measures").locator("circle:not([fill=none])");
  await expect.poll(() => dots.count(), { timeout: 60_000 }).toBe(8);

  await page.getByRole("link", { name: "Applied plans" }).click();
  await page.getByRole("link", { name: "dev" }).click();
  expect(await region("Difference from prod").innerText()).toMatch(/shop\.total\s+modified\s+breaking.*amount \+ 1/s);

  const { body } = await app.call("overview", { environment: "prod", range: "all" });
  expect(body.statistics).toMatchObject([
    { model: "shop.orders", runs: 3, failures: 1 },
    { model: "shop.report", runs: 2, failures: 0 },
    { model: "shop.total", runs: 2, failures: 0 },
  ]);
});
