import { WeftError } from "@sqlweft/core";
import { decode } from "./encoding.ts";
import { createSplitter } from "./records.ts";
import type { Layout, Records } from "./types.ts";

export function isBlank(cells: readonly string[]): boolean {
  for (const cell of cells) if (cell.trim() !== "") return false;
  return true;
}

/** The rows under the header, without the blank ones. Each is checked to have a cell for every named column. */
export async function* readTable(chunks: Iterable<Buffer>, layout: Layout, file: string): AsyncGenerator<Records> {
  const { header, headerLine, width } = layout;
  const split = createSplitter(layout.syntax, file, headerLine);
  const named = header.findLastIndex((name) => name !== "") + 1;

  function check(cells: readonly string[], line: number): void {
    if (
      cells.length < named ||
      cells.length > width ||
      (cells.length > header.length && !isBlank(cells.slice(header.length)))
    ) {
      throw brokenRow(cells, line, layout, file);
    }
    if (named > 1 && cells[0] === header[0] && header.every((name, index) => cells[index]?.trim() === name)) {
      throw new WeftError("This row repeats the header.", { location: { file, line }, hint: "Remove it." });
    }
  }

  function rowsOf({ cells, lines }: Records): Records {
    let kept = 0;
    for (let index = 0; index < cells.length; index++) {
      const row = cells[index] ?? [];
      const line = lines[index] ?? 0;
      // Old DOS programs end a file with Ctrl-Z.
      if (line === headerLine || isBlank(row) || (row.length === 1 && row[0] === "\x1a")) continue;
      check(row, line);
      cells[kept] = row;
      lines[kept++] = line;
    }
    return { cells: cells.slice(0, kept), lines: lines.slice(0, kept) };
  }

  for await (const text of decode(chunks, layout.encoding)) yield rowsOf(split(text, false));
  yield rowsOf(split("", true));
}

function brokenRow(cells: readonly string[], line: number, { header, headerLine }: Layout, file: string): WeftError {
  const isShort = cells.length < header.length;
  const count = `${cells.length} ${cells.length === 1 ? "cell" : "cells"}`;
  const advice = isShort
    ? `Give it a cell for \`${header[cells.length]}\`, even an empty one, or remove the line if it is a note.`
    : "Put quotes around a cell that holds the delimiter.";
  return new WeftError(`This row has ${count}, and the header on line ${headerLine} has ${header.length}.`, {
    location: { file, line, column: Math.min(cells.length, header.length) + 1 },
    hint: `${advice} If the header or the delimiter is mistaken, set \`skiprows\` or \`delimiter\` in csv_settings.`,
  });
}
