import { suggest, WeftError } from "@sqlweft/core";
import { typeFamily } from "@sqlweft/sql";
import { readChunks } from "./bytes.ts";
import { decideColumns } from "./decide.ts";
import { placeColumns } from "./header.ts";
import { findLayout } from "./layout.ts";
import { type CsvSettings, readCsvSettings } from "./settings.ts";
import { newSurvey, observerFor } from "./survey.ts";
import { readTable } from "./table.ts";
import type { Layout, Reading, SeedOptions, Warn } from "./types.ts";

/** Goes through the whole file, since its last row can change a column's type. */
export async function findReading(seed: SeedOptions, warn: Warn): Promise<Reading> {
  const settings = readCsvSettings(seed);
  const layout = await findLayout(seed, settings, warn);
  const placed = placeColumns(seed, layout, warn);
  checkNullColumns(
    settings,
    layout,
    placed.map(({ name }) => name),
    seed,
  );
  const columns = placed.map((column) => ({
    ...column,
    survey: newSurvey(),
    nulls: nullsOf(settings, column.name, layout.header[column.index] ?? ""),
    observe: observerFor(column.type === undefined ? undefined : typeFamily(column.type, seed.dialect)),
  }));
  for await (const { cells, lines } of readTable(readChunks(seed), layout, seed.file)) {
    for (const { index, survey, nulls, observe } of columns) {
      for (let row = 0; observe && row < cells.length; row++) {
        const text = cells[row]?.[index]?.trim();
        if (text && (nulls.length === 0 || !nulls.includes(text))) observe(survey, text, lines[row] ?? 0);
      }
    }
  }
  return { layout, columns: decideColumns({ seed, settings, layout, columns, warn }) };
}

function nullsOf({ nulls }: CsvSettings, name: string, written: string): readonly string[] {
  return nulls instanceof Map ? (nulls.get(name.toLowerCase()) ?? nulls.get(written.toLowerCase()) ?? []) : nulls;
}

function checkNullColumns(
  { nulls }: CsvSettings,
  { header }: Layout,
  names: string[],
  { location }: SeedOptions,
): void {
  const known = [...names, ...header].map((name) => name.toLowerCase());
  const unknown = nulls instanceof Map ? [...nulls.keys()].find((name) => !known.includes(name)) : undefined;
  if (unknown === undefined) return;
  const similar = suggest(unknown, known);
  throw new WeftError(`\`na_values\` names the column \`${unknown}\`, which the seed does not have.`, {
    location,
    hint: similar ? `Did you mean \`${similar}\`?` : `The columns are ${names.join(", ")}.`,
  });
}
