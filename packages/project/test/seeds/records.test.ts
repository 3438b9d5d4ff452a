import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createSplitter } from "../../src/seeds/records.ts";

function split(text, delimiter, chunkSize) {
  const next = createSplitter({ delimiter, quote: '"', doubleQuote: true, skipInitialSpace: false }, "s.csv");
  const chunks = text.match(new RegExp(`.{1,${chunkSize}}`, "gs")) ?? [];
  const found = [...chunks.map((chunk) => next(chunk, false)), next("", true)];
  return { cells: found.flatMap(({ cells }) => cells), lines: found.flatMap(({ lines }) => lines) };
}

const cell = fc.string({ unit: fc.constantFrom("a", "é", " ", ",", ";", ":", '"', "\n", "\\"), maxLength: 5 });
const table = fc.array(fc.array(fc.tuple(cell, fc.boolean()), { minLength: 2, maxLength: 4 }), {
  minLength: 1,
  maxLength: 6,
});

test("any table comes back, with its lines, wherever the chunks end, and as csv-parse reads it", () => {
  const property = fc.property(
    table,
    fc.constantFrom(",", ";", "::"),
    fc.integer({ min: 1, max: 40 }),
    (rows, delimiter, size) => {
      const write = ([text, isQuoted]) =>
        isQuoted || /["\n]/.test(text) || text.includes(delimiter[0]) ? `"${text.replaceAll('"', '""')}"` : text;
      const written = rows.map((row) => row.map(write).join(delimiter));
      const text = written.join("\n");
      const { cells, lines } = split(text, delimiter, size);
      expect(cells).toEqual(rows.map((row) => row.map(([value]) => value)));
      expect(cells).toEqual(parse(text, { delimiter, relax_column_count: true }));
      expect(lines).toEqual(written.map((_, index) => [...written.slice(0, index), ""].join("\n").split("\n").length));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
