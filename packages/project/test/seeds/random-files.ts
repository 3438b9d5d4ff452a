// Seed files that are mostly plain, with a few cells and rows from just past the edge of what is plain.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { outlineFile } from "../../src/seeds/reading.ts";

const of = (words) => fc.constantFrom(...words.split("|"));
const digits = (minLength, maxLength) => fc.string({ unit: of("0|0|1|5|9"), minLength, maxLength });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const whole = (most) => fc.integer({ min: -most, max: most }).map(String);
const fraction = (most, scale) => fc.oneof(whole(most), joined(whole(most), of("."), digits(1, scale)));
const instant = fc.date({ min: new Date("1900-01-01"), max: new Date("2100-01-01"), noInvalidDate: true });
const date = instant.map((day) => day.toISOString().slice(0, 10));
const clock = instant.map((day) => day.toISOString().slice(11, 19));
const timestamp = joined(date, of(" |T"), clock, fc.oneof(of(""), joined(of("."), digits(1, 6))));
const text = fc.string({ unit: fc.constantFrom(...'abN1é€😀 ,;\t|"\n#\\.'), maxLength: 6 });

const NUMBERS = of(
  "-0|-0.0|0.00|-0.50|007|+1|1.|.5|-|1.0|1.230|1,234|1,5|1 234|1e3|1.5e-3| 1|1 |32767|32768|-32768|-32769|99999999.999|100000000|" +
    "1234567890123456|9223372036854775808|0.12345678901234567891|123456789012345.5|NaN|inf|1.2.3|1-|1.#IND",
);
const DATES = of(
  "2024-02-29|2023-02-29|2024-04-31|2024-13-01|2024-00-10|2024-01-00|0000-01-01|0099-01-01|2024-1-5|2024/01/05|20x4-01-05|" +
    "31.01.2024|03/04/2024|2024-01-05|2024-01-05 24:00:00|2024-01-05 10:60:00|2024-01-05 10:00:60|2024-01-05 10:00|" +
    "2024-01-05 10:00:00.|2024-01-05 10:00:00.1234567|2024-01-05T10:00:00Z|2024-01-05 10:00:00+02|2024-01-05_10:00:00|infinity",
);
const ODD = of(
  "NA|NULL| NA|NA\u00a0|\\N|\\.|a\n\\.\nb|N|-999| |\u00a0|\ufeffa|a\r\nb|a\rb|\x1a|c0|x|true|12|2024-01-05",
);

const SORTS = [
  ["SMALLINT", whole(32_767), NUMBERS],
  ["BIGINT", whole(2 ** 40), NUMBERS],
  ["DECIMAL(10, 2)", fraction(9999, 4), NUMBERS],
  ["DECIMAL", fraction(99, 3), NUMBERS],
  ["DOUBLE PRECISION", fraction(9, 8), NUMBERS],
  ["REAL", fraction(999, 12), NUMBERS],
  ["BOOLEAN", of("true|false|TRUE|False"), of("t|F|1|0|yes|WAHR|trUe|tru|falsy| true")],
  ["DATE", date, DATES],
  ["TIMESTAMP", timestamp, DATES],
  ["TIMESTAMPTZ", timestamp, DATES],
  ["TIME", clock, of("1:05 PM|10:00:00.50")],
  ["UUID", fc.uuid(), of("{A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11}")],
  ["TEXT", text, ODD],
  ["TEXT", text, ODD],
];
const rarely = (usual, rare, weight) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const ROW_COUNT = 30;
const rowNumber = fc.nat(ROW_COUNT - 1);

const column = fc.constantFrom(...SORTS).chain(([type, plain, odd]) =>
  fc.record({
    type: fc.constant(type),
    cells: fc.array(rarely(plain, of(""), 12), { minLength: ROW_COUNT, maxLength: ROW_COUNT }),
    oddCells: rarely(fc.constant([]), fc.array(fc.tuple(rowNumber, rarely(odd, ODD, 3)), { maxLength: 2 }), 1),
    isQuoted: rarely(fc.constant(false), fc.constant(true), 4),
  }),
);

export const randomFile = fc
  .record({
    columns: fc.array(column, { minLength: 1, maxLength: 4 }),
    declared: fc.constantFrom("all", "all", "reversed", "some", "none", "none", "none"),
    delimiter: fc.constantFrom(",", ",", ";", "\t", "|"),
    lineEnd: fc.constantFrom("\n", "\r\n"),
    above: fc.constantFrom("", "", "\ufeff", "A title\n\n"),
    endsInBreak: fc.boolean(),
    quotesAllQuotes: rarely(fc.constant(true), fc.constant(false), 5),
    damage: rarely(fc.constant([]), fc.tuple(rowNumber, of('\n|\r\n|\r|,|"|header| ')), 6),
    settings: rarely(
      fc.constant({}),
      fc.constantFrom(
        { na_values: ["-999", "0", "a"] },
        { keep_default_na: true },
        { keep_default_na: false },
        { decimal: "," },
        { date_format: "%Y-%d-%m" },
      ),
      4,
    ),
  })
  .map((file) => {
    const { columns, declared, delimiter, lineEnd, damage } = file;
    const needsQuotes = (cell) =>
      /^"|[\r\n]/.test(cell) || cell.includes(delimiter) || (file.quotesAllQuotes && cell.includes('"'));
    const write = (cell, isQuoted) => (isQuoted || needsQuotes(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
    const header = columns.map((_, index) => `c${index}`).join(delimiter);
    const lines = Array.from({ length: ROW_COUNT }, (_, row) =>
      columns
        .map(({ cells, oddCells, isQuoted }) => write(new Map(oddCells).get(row) ?? cells[row], isQuoted))
        .join(delimiter),
    );
    if (damage.length > 0) lines[damage[0]] = damage[1] === "header" ? header : lines[damage[0]] + damage[1];
    const all = columns.map(({ type }, index) => ({ name: `c${index}`, type }));
    return {
      content: file.above + [header, ...lines].join(lineEnd) + (file.endsInBreak ? lineEnd : ""),
      columns: { all, reversed: all.toReversed(), some: all.slice(-2) }[declared],
      csvSettings: file.settings,
    };
  });

/** Undefined when not even the header can be read. */
export function outlineOf(root, { content, ...options }, dialect) {
  const path = join(root, "s.csv");
  writeFileSync(path, content);
  const seed = { ...options, path, file: "s.csv", dialect, location: { file: "s.sql" } };
  return outlineFile(seed, () => undefined).catch(() => undefined);
}
