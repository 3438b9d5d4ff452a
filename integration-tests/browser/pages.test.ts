import { expect, test } from "vitest";
import { createDbtProject } from "../src/dbt.ts";
import { createProject } from "../src/project.ts";
import { startApp } from "../src/web-app.ts";
import { openApp } from "./browser.ts";

const HOSTILE = `<img src=x onerror="document.title='broken in'"><b>bold</b>`;

async function shop() {
  const project = await createProject("duckdb");
  project.model("shop.lines", "kind FULL", "SELECT 2 AS quantity, 5 AS price, 'wool' AS item");
  project.model("shop.sales", "kind FULL", "SELECT item, quantity * price AS revenue FROM shop.lines");
  project.model("shop.total", "kind FULL", "SELECT sum(revenue) AS total FROM shop.sales");
  project.model("shop.items", "kind FULL", "SELECT item FROM shop.sales");
  return project;
}

const labelsOf = (locator) => locator.evaluateAll((all) => all.map((each) => each.ariaLabel).sort());

test("find a model by keyboard, and trace a column up and down", async () => {
  const app = await startApp(await shop());
  const page = await openApp(app);
  const graph = page.getByRole("region", { name: "Graph" });
  await graph.getByRole("link", { name: "shop.items" }).waitFor();
  await page.keyboard.press("/");
  await page.keyboard.type("sal");
  await page.keyboard.press("Enter");
  await graph.getByRole("link", { name: "shop.sales.revenue" }).click();

  const listed = (name) => page.getByRole("region", { name }).getByRole("link").allInnerTexts();
  await page.getByRole("region", { name: "Feeds" }).waitFor();
  expect(await listed("Comes from")).toEqual(["quantity\nshop.lines", "price\nshop.lines"]);
  expect(await listed("Feeds")).toEqual(["total\nshop.total"]);
  const traced = ["lines.price", "lines.quantity", "sales.item", "sales.revenue", "total.total"].map(
    (name) => `shop.${name}`,
  );
  const drawn = () => labelsOf(graph.locator(".model-card-columns a"));
  await expect.poll(drawn, { timeout: 60_000 }).toEqual(traced);
  expect((await graph.locator("[data-wire=value]").getAttribute("d")).match(/M/g)).toHaveLength(3);

  expect(page.url()).toBe(`${app.origin}/lineage?model=shop.sales&column=revenue`);
  await page.reload();
  await expect.poll(drawn, { timeout: 60_000 }).toEqual(traced);
  await page.evaluate(() => localStorage.clear());
  await page.getByRole("heading", { name: "Open the address that Weft printed" }).waitFor();
});

test("the plan follows edits, refuses one that is out of date, and applies after a confirmation", async () => {
  const project = await shop();
  await project.apply({ executionTime: undefined });
  const page = await openApp(await startApp(project));
  const button = (name) => page.getByRole("button", { name });
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await page.getByText("prod is up to date").waitFor();

  project.edit("models/shop.sales.sql", "kind FULL", "kind FUL");
  await page.getByRole("alert").getByText("models/shop.sales.sql:3").waitFor();
  project.model("shop.sales", "kind FULL", "SELECT item, quantity * price * 2 AS revenue FROM shop.lines");
  const change = page.getByRole("article", { name: "shop.sales" });
  await change.getByText("changes column revenue").waitFor();
  expect(await change.locator("[data-change=added]").innerText()).toContain("price * 2");
  expect(await page.getByRole("article", { name: "shop.items" }).innerText()).toContain("Spared");

  await page.getByLabel("Environment").fill("dev");
  await page.keyboard.press("Enter");
  await page.getByText("new, from prod").waitFor();
  await button("Apply…").click();
  project.edit("models/shop.sales.sql", "* 2", "* 3");
  await page.getByRole("dialog").getByText("files have changed").waitFor();
  expect(await button("Apply to dev").isDisabled()).toBe(true);
  await page.keyboard.press("Escape");

  await change.locator("[data-change=added]", { hasText: "price * 3" }).waitFor();
  await button("Apply…").click();
  await button("Apply to dev").click();
  const progress = page.getByRole("region", { name: "Applied the plan to dev" });
  expect(await progress.getByRole("row", { name: "shop.total" }).innerText()).toMatch(/Done\s+1 of 1/);
  await page.getByText("dev is up to date").waitFor();
  expect(await project.sql("SELECT a.total, b.total FROM shop.total a, shop__dev.total b")).toEqual([["10", "30"]]);
});

test("a dbt project's descriptions, SQL, rows and errors are text, and a busy database is waited for", async () => {
  const sql = `select '${HOSTILE.replaceAll("'", "''")}'`;
  const columns = [{ name: "note", description: HOSTILE }];
  const project = await createDbtProject("duckdb", {
    "models/notes.sql": `${sql} as note`,
    "models/notes.yml": JSON.stringify({ models: [{ name: "notes", description: HOSTILE, columns }] }),
  });
  await project.apply();
  const page = await openApp(await startApp(project));
  const showsAsText = async (region) => {
    await page.getByRole("region", { name: region }).filter({ hasText: "<b>bold</b>" }).waitFor();
    expect(await page.locator("main img, main b").count()).toBe(0);
  };

  await page.getByRole("link", { name: "Catalog" }).click();
  await page.getByRole("table").getByRole("link", { name: "a.notes" }).click();
  for (const region of ["Description", "Columns"]) await showsAsText(region);
  await page.getByText("VARCHAR").waitFor();
  await page.getByText("Last written").waitFor();
  await page.getByRole("link", { name: "SQL" }).click();
  for (const region of ["Source", "Rendered"]) await showsAsText(region);

  await project.open(async (open) => {
    await open.run();
    await page.getByRole("link", { name: "Data" }).click();
    await page.getByText("The database is busy").waitFor();
  });
  await showsAsText("Rows in prod");
  project.write("models/notes.sql", `${sql}::int as note`);
  await page.getByRole("button", { name: "Evaluate the working copy" }).click();
  await page.getByRole("alert").filter({ hasText: "Could not convert" }).waitFor();
  await showsAsText("Rows of the working copy");
});
