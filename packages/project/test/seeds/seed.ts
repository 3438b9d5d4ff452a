import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { WeftError } from "@sqlweft/core";
import { expect, onTestFinished } from "vitest";
import { inspectSeed, seedRows } from "../../src/seeds/index.ts";

const location = { file: "models/s.sql", line: 1, column: 9 };

export function writeSeed(content) {
  const root = mkdtempSync(join(tmpdir(), "weft-seed-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFileSync(join(root, "s.csv"), content);
  return root;
}

/** `columns` maps names to types. */
export async function planSeed(
  root,
  { columns, settings = {}, dialect = "duckdb", batchSize }: Record<string, never> = {},
) {
  const seed = await inspectSeed({
    path: join(root, "s.csv"),
    file: "s.csv",
    columns: columns && Object.entries(columns).map(([name, type]) => ({ name, type })),
    csvSettings: settings,
    batchSize,
    dialect,
    cacheDirectory: join(root, ".cache"),
    location,
  });
  // As it comes back from state.
  return JSON.parse(JSON.stringify({ name: "a.s", dialect, location, ...seed }));
}

export async function batchesOf(model, roots) {
  const batches = [];
  for await (const batch of (await seedRows(model, roots)).batches) batches.push(batch);
  return batches;
}

export async function drain(iterator) {
  while (!(await iterator.next()).done);
}

export const show = ({ location: at, message, hint }) =>
  `${[at.file, at.line, at.column].filter(Boolean).join(":")} ${message} ${hint ?? ""}`;

export async function readSeed(content, options?) {
  const root = writeSeed(content);
  const model = await planSeed(root, options);
  return {
    types: Object.fromEntries(model.columns.map(({ name, type }) => [name, type])),
    rows: (await batchesOf(model, [root])).flat(),
    digest: model.body.digest,
    warnings: model.warnings.map(show),
  };
}

export async function refusal(work) {
  const error = await work.then(
    () => undefined,
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(WeftError);
  return show(error);
}
