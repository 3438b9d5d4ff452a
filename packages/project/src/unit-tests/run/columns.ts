import { type SourceLocation, suggest, WeftError } from "@sqlweft/core";
import type { Data, DataRow } from "../read/data.ts";
import type { Value } from "../values/value.ts";

/** The name as written or, failing that, in any letter case and without quotes. -1 when there is none. */
export function indexOfName(names: readonly string[], written: string): number {
  const bare = written.replace(/^(["`])(.*)\1$/s, "$2");
  const exact = [names.indexOf(written), names.indexOf(bare)].find((index) => index >= 0);
  return exact ?? names.findIndex((name) => name.toLowerCase() === bare.toLowerCase());
}

export function unknownName(message: string, written: string, names: readonly string[], location: SourceLocation) {
  const nearest = suggest(written, names);
  const hint = nearest ? `Did you mean \`${nearest}\`?` : `It has ${names.join(", ") || "none"}.`;
  return new WeftError(message, { location, hint });
}

export function whereNamed({ rows, columns, node }: Data, name: string): SourceLocation {
  const row = rows.find(({ cells }) => cells.has(name));
  return row?.locate(name) ?? (columns.find((column) => column.name === name) ?? node).location;
}

/** Each row's values in the order of `names`, with NULL for those that it omits. */
export function alignRows({ rows, names: written }: Pick<Data, "rows" | "names">, names: readonly string[]): Value[][] {
  const indexes = new Map(written.map((name) => [name, indexOfName(names, name)]));
  return rows.map((row: DataRow) => {
    const values = new Map<number | undefined, Value>();
    for (const [name, value] of row.cells) {
      if (values.has(indexes.get(name))) {
        throw new WeftError(`This row gives \`${name}\` twice.`, { location: row.locate(name), hint: "Keep one." });
      }
      values.set(indexes.get(name), value);
    }
    return names.map((_, index) => values.get(index) ?? null);
  });
}
