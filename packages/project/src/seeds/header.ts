import { WeftError } from "@sqlweft/core";
import { normalizeIdentifier } from "@sqlweft/sql";
import { didYouMean } from "../models/scalars.ts";
import type { Layout, SeedOptions, Warn } from "./types.ts";

export interface PlacedColumn {
  readonly name: string;
  /** Undefined when it is to be inferred. */
  readonly type: string | undefined;
  readonly index: number;
}

/** The columns to load, and where each is in the file. Declared columns are found by name, in any order. */
export function placeColumns(seed: SeedOptions, { header, headerLine }: Layout, warn: Warn): PlacedColumn[] {
  const { columns: declared, dialect, file } = seed;
  const at = (index?: number) => ({ file, line: headerLine, column: index === undefined ? undefined : index + 1 });
  const twice = (name: string, index: number) =>
    new WeftError(`The header has the column \`${name}\` twice.`, { location: at(index), hint: "Rename one of them." });

  if (!declared) {
    const names = header.map((name, index) => normalizeIdentifier(name || `Unnamed: ${index}`, false, dialect));
    return names.map((name, index) => {
      if (names.indexOf(name) < index) throw twice(name, index);
      return { name, type: undefined, index };
    });
  }

  function find(name: string): number | undefined {
    for (const spell of [String, (text: string) => text.toLowerCase(), loosely]) {
      const [index, again] = header.flatMap((each, place) => (spell(each) === spell(name) ? [place] : []));
      if (again !== undefined) throw twice(name, again);
      if (index !== undefined) return index;
    }
    return undefined;
  }
  const found = declared.map(({ name }) => find(name));
  const spare = header.filter((name, index) => name !== "" && !found.includes(index));
  const placed = declared.map(({ name, type }, position) => {
    const index = found[position];
    if (index !== undefined) return { name, type, index };
    const advice = found.every((each) => each === undefined)
      ? "If the file has no header, add one; if it is further down, set `skiprows` in csv_settings."
      : "Use the same names in `columns`.";
    throw new WeftError(`The model declares the column \`${name}\`, and the header has no such column.`, {
      location: at(),
      hint: didYouMean(name, spare) ?? `The header has ${header.slice(0, 12).join(", ").slice(0, 200)}. ${advice}`,
    });
  });
  if (spare.length > 0) {
    const message = `The model does not declare ${spare.map((name) => `\`${name}\``).join(", ")}, so the table leaves ${spare.length > 1 ? "them" : "it"} out.`;
    warn({ message, location: at(), hint: "Add a column to `columns` to load it." });
  }
  return placed;
}

/** `Order ID` is the column `order_id`. */
function loosely(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]+/g, "_");
}
