import { WeftError } from "@sqlweft/core";
import { readChunks } from "./bytes.ts";
import { checkText, chooseEncoding, decode } from "./encoding.ts";
import { createSplitter } from "./records.ts";
import type { CsvSettings } from "./settings.ts";
import { isBlank } from "./table.ts";
import type { Layout, SeedOptions, Syntax, Warn } from "./types.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_CHARACTERS = 256 * 1024;
const SAMPLE_RECORDS = 200;
const MAX_TITLE_RECORDS = 20;

interface SampleRecord {
  readonly cells: readonly string[];
  readonly line: number;
  readonly followsBlank: boolean;
}

interface Candidate {
  readonly syntax: Syntax;
  readonly header: SampleRecord;
  readonly rows: readonly SampleRecord[];
  /** Whether lines were passed over on their looks alone. */
  readonly isGuess: boolean;
  readonly score: number;
}

/** Finds the encoding, the delimiter and the header from the start of the file. */
export async function findLayout(seed: SeedOptions, settings: CsvSettings, warn: Warn): Promise<Layout> {
  const { file } = seed;
  const encoding = await chooseEncoding(seed, settings.encoding, warn);
  await checkText(seed, encoding);
  let sample = "";
  for await (const text of decode(readChunks(seed), encoding)) {
    sample += text;
    if (sample.length > SAMPLE_CHARACTERS && text.includes(settings.lineTerminator ?? "\n")) break;
  }
  const announced = /^"?sep=(.)"?[,;\t]*\n/i.exec(sample)?.[1];
  const firstLine = (settings.skipRows ?? (announced ? 1 : 0)) + 1;
  const known = settings.delimiter ?? announced;
  const declared = seed.columns?.map(({ name }) => name.toLowerCase()) ?? [];

  const candidates = (known ? [known] : DELIMITERS.filter((each) => each !== settings.quote))
    .flatMap((delimiter) => {
      const syntax = syntaxOf(settings, delimiter, settings.skipInitialSpace ?? false);
      return judge(syntax, sampleRecords(sample, syntax, firstLine), declared, settings.skipRows !== undefined) ?? [];
    })
    .sort((a, b) => b.score - a.score || a.header.line - b.header.line);
  const [best, rival] = candidates;
  if (!best) {
    createSplitter(syntaxOf(settings, known ?? ",", false), file, firstLine)(sample, true);
    throw new WeftError("This file has no header.", { location: { file }, hint: "Begin it with the columns' names." });
  }
  const { header, rows, syntax } = best;
  const location = { file, line: header.line };
  if (rival?.score === best.score && rival.header.line === header.line && header.cells.length > 1) {
    const [one, other] = [best, rival].map((each) => showDelimiter(each.syntax.delimiter));
    const hint = `Say which: csv_settings (delimiter = ${one}).`;
    throw new WeftError(`The delimiter could be ${one} or ${other}.`, { location, hint });
  }
  if (best.isGuess) {
    const hint = `Confirm it with csv_settings (skiprows = ${header.line - 1}), or correct that number.`;
    warn({ message: "This line is read as the header, and the text above it as a title.", location, hint });
  }
  const isSpaced = header.cells.length > 1 && header.cells.slice(1).every((cell) => cell.startsWith(" "));
  const final = { ...syntax, skipInitialSpace: settings.skipInitialSpace ?? isSpaced };
  const names = (sampleRecords(sample, final, header.line)[0] ?? header).cells.map((cell) => cell.trim());
  const rowWidth = rows[0]?.cells.length ?? 0;
  const allTrail = rows.every(({ cells }) => cells.length === rowWidth && isBlank(cells.slice(names.length)));
  const width = allTrail ? Math.max(rowWidth, names.length) : names.length;
  return { encoding, syntax: final, headerLine: header.line, header: names, width };
}

function showDelimiter(delimiter: string): string {
  return `'${delimiter.replace("\t", "\\t")}'`;
}

function syntaxOf(settings: CsvSettings, delimiter: string, skipInitialSpace: boolean): Syntax {
  const { quote, doubleQuote, lineTerminator } = settings;
  return { delimiter, quote, escape: settings.escape, doubleQuote, skipInitialSpace, lineTerminator };
}

/** The first records that are not blank, as far as the text can be read with this syntax. */
function sampleRecords(sample: string, syntax: Syntax, firstLine: number): SampleRecord[] {
  const terminator = syntax.lineTerminator ?? "\n";
  const split = createSplitter(syntax, "", firstLine);
  const records: SampleRecord[] = [];
  let followsBlank = false;
  try {
    for (let start = 0, end = 0; end < sample.length && records.length < SAMPLE_RECORDS; start = end) {
      end = sample.indexOf(terminator, start) + 1 || sample.length;
      const found = split(sample.slice(start, end), end === sample.length);
      for (const [index, cells] of found.cells.entries()) {
        if (!isBlank(cells)) records.push({ cells, line: found.lines[index] ?? 0, followsBlank });
        followsBlank = isBlank(cells);
      }
    }
  } catch (error) {
    // With the wrong delimiter this is expected. With the right one, reading the table reports it.
    if (!(error instanceof WeftError)) throw error;
  }
  return records;
}

const filled = ({ cells }: SampleRecord) => cells.filter((cell) => cell.trim() !== "");

function judge(syntax: Syntax, records: SampleRecord[], declared: string[], isFixed: boolean): Candidate | undefined {
  const top = records.slice(0, isFixed ? 1 : MAX_TITLE_RECORDS);
  const named = top.findIndex(({ cells }) => {
    const names = cells.map((cell) =>
      cell
        .trim()
        .replace(/^"(.*)"$/, "$1")
        .toLowerCase(),
    );
    return declared.length > 0 && declared.every((name) => names.includes(name));
  });
  const index = named >= 0 ? named : Math.max(0, top.findIndex(endsTitle));
  const header = records[index];
  if (!header) return undefined;
  const rows = records.slice(index + 1);
  const width = header.cells.length;
  const fitting = rows.filter(({ cells }) => cells.length >= filled(header).length && isBlank(cells.slice(width)));
  const share = rows.length > 0 ? fitting.length / rows.length : 1;
  // One stray delimiter in a single column must not turn the lines above it into a title.
  const isStray = named < 0 && index > 0 && share < 0.5;
  const fit = isStray ? -1 : width > 1 ? 1 + share : 0;
  const isGuess = named < 0 && index > 0 && !header.followsBlank;
  return { syntax, header, rows, isGuess, score: fit + (named >= 0 ? 3 : 0) };
}

/** Whether this record looks like a header, and all before it like a title or comments. */
function endsTitle(record: SampleRecord, index: number, records: readonly SampleRecord[]): boolean {
  const names = filled(record);
  const isComment = ({ cells }: SampleRecord) =>
    /^# /.test(cells[0] ?? "") && cells.length !== records.at(-1)?.cells.length;
  const isTitle = (other: SampleRecord) =>
    isComment(other) ||
    isBlank(other.cells.slice(1)) ||
    (record.followsBlank && filled(other).length < names.length && isBlank(other.cells.slice(names.length - 1)));
  const isHeader = names.length > 1 && !isComment(record) && !names.some((name) => /^[-+\d\s.,/:]+$/.test(name));
  return index > 0 && isHeader && records.slice(0, index).every(isTitle);
}
