import { suggest, WeftError } from "@sqlweft/core";
import { typeFamily } from "@sqlweft/sql";
import { readChunks } from "./bytes.ts";
import { decideColumns, type SurveyedColumn } from "./decide.ts";
import { type PlacedColumn, placeColumns } from "./header.ts";
import { findLayout } from "./layout.ts";
import { type CsvSettings, readCsvSettings } from "./settings.ts";
import { newSurvey, observerFor } from "./survey.ts";
import { readTable } from "./table.ts";
import type { Layout, Reading, SeedOptions, Warn } from "./types.ts";

/** What is known about a file before its rows are read. */
export interface Outline {
  readonly seed: SeedOptions;
  readonly settings: CsvSettings;
  readonly layout: Layout;
  readonly placed: readonly PlacedColumn[];
}

export async function outlineFile(seed: SeedOptions, warn: Warn): Promise<Outline> {
  const settings = readCsvSettings(seed);
  const layout = await findLayout(seed, settings, warn);
  const placed = placeColumns(seed, layout, warn);
  checkNullColumns(
    settings,
    layout,
    placed.map(({ name }) => name),
    seed,
  );
  return { seed, settings, layout, placed };
}

export function startSurveys({ seed, settings, layout, placed }: Outline): SurveyedColumn[] {
  return placed.map((column) => ({
    ...column,
    survey: newSurvey(),
    nulls: nullsOf(settings, column.name, layout.header[column.index] ?? ""),
    observe: observerFor(column.type === undefined ? undefined : typeFamily(column.type, seed.dialect)),
  }));
}

export function surveyCell({ survey, nulls, observe }: SurveyedColumn, cell: string, line: number): void {
  const text = cell.trim();
  if (text && (nulls.length === 0 || !nulls.includes(text))) observe?.(survey, text, line);
}

/** Goes through the whole file, since its last row can change a column's type. With `enoughRows`, it is a guess. */
export async function findReading(outline: Outline, warn: Warn, enoughRows = Infinity): Promise<Reading> {
  const { seed, layout } = outline;
  const columns = startSurveys(outline);
  let rowCount = 0;
  for await (const { cells, lines } of readTable(readChunks(seed), layout, seed.file)) {
    for (const column of columns) {
      for (let row = 0; column.observe && row < cells.length; row++) {
        surveyCell(column, cells[row]?.[column.index] ?? "", lines[row] ?? 0);
      }
    }
    rowCount += cells.length;
    if (rowCount >= enoughRows) break;
  }
  return { layout, columns: decideColumns({ ...outline, columns, warn }) };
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
