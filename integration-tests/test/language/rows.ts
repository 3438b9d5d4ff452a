import type { TestProject } from "../../src/project.ts";

/** Sorted, with `|` between the cells. */
export async function rows(project: TestProject, query: string): Promise<string[]> {
  return (await project.sql(query)).map((row) => row.map(String).join("|")).sort();
}

export const ITEMS = "SELECT * FROM (VALUES (1, 'x', 10), (2, 'y', 20), (2, 'z', 30)) AS v(id, label, price)";
