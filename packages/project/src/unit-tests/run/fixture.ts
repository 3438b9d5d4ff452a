import { type Column, type Rendered, type Row, WeftError } from "@sqlweft/core";
import {
  type Dialect,
  formatType,
  normalizeIdentifier,
  parseType,
  quoteIdentifier,
  SqlSyntaxError,
  translateType,
} from "@sqlweft/sql";
import type { Data } from "../read/data.ts";
import { inferType } from "../values/infer.ts";
import { rowsQuery, writeCell } from "../values/to-engine.ts";
import { alignRows, indexOfName, unknownName, whereNamed } from "./columns.ts";

/** An input, as a query in the test engine's dialect. */
export interface Fixture {
  readonly input: Data;
  readonly columns: readonly Column[];
  readonly query: string;
  /** Empty for an input that is a query. */
  readonly rows: readonly Row[];
}

export interface FixtureTypes {
  /** The table's columns, where the project knows them. */
  readonly known: readonly Column[] | undefined;
  /** The dialect of the types that the test declares. */
  readonly modelDialect: Dialect;
  readonly dialect: Dialect;
}

export const TYPE_HINT = "Change the value, or give the column another type under `columns`.";

export function fixtureOfRows(input: Data, types: FixtureTypes): Fixture {
  const { known, dialect } = types;
  const declared = declaredTypes(input, types);
  const names = (known ?? []).map(({ name }) => name);
  for (const written of [...declared.map(({ name }) => name), ...input.names]) {
    if (indexOfName(names, written) >= 0) continue;
    if (known && !findByName(declared, written)) {
      const message = `${input.node.name} has no column \`${written}\`.`;
      throw unknownName(message, written, names, whereNamed(input, written));
    }
    names.push(storedName(written, dialect));
  }
  if (names.length === 0) {
    throw input.node.error(
      `The columns of ${input.node.name} are not known.`,
      "List them under `columns`, with `rows: []`.",
    );
  }
  const values = alignRows(input, names);
  const columns = names.map((name, i) => {
    const given = findByName(declared, name)?.type || known?.[i]?.type;
    const inferred = given
      ? undefined
      : inferType(
          values.map((row) => row[i] ?? null),
          dialect,
        );
    return { name, type: given || (inferred ? formatType(inferred, dialect) : "") };
  });
  const parsed = columns.map(({ type }) => (type ? parseType(type, dialect) : undefined));
  const rows = values.map((row, rowIndex) =>
    parsed.map((type, i) => {
      try {
        return type ? writeCell(row[i] ?? null, type, dialect) : null;
      } catch (error) {
        if (!(error instanceof WeftError)) throw error;
        throw new WeftError(error.message, { location: input.rows[rowIndex]?.locate(names[i]), hint: TYPE_HINT });
      }
    }),
  );
  return { input, columns, rows, query: rowsQuery(columns, rows, dialect) };
}

/** The query's own types stand, unless the test declares others. Columns that it omits are NULL. */
export function fixtureOfQuery(input: Data, sql: Rendered, own: readonly Column[], types: FixtureTypes): Fixture {
  const { known = [], dialect } = types;
  const declared = declaredTypes(input, types);
  const columns: Column[] = [];
  for (const column of [...known, ...own, ...declared]) {
    if (findByName(columns, column.name)) continue;
    const given = findByName(own, column.name);
    columns.push({ name: column.name, type: (findByName(declared, column.name) ?? given ?? column).type });
  }
  const items = columns.map(({ name, type }) => {
    const given = findByName(own, name);
    const value = given ? quoteIdentifier(given.name, dialect) : "NULL";
    return `${type && type !== given?.type ? `CAST(${value} AS ${type})` : value} AS ${quoteIdentifier(name, dialect)}`;
  });
  return { input, columns, rows: [], query: `SELECT ${items.join(", ")} FROM (${sql.text}) AS given` };
}

function declaredTypes({ columns }: Data, { modelDialect, dialect }: FixtureTypes): Column[] {
  return columns.map((node) => {
    try {
      return { name: node.name, type: translateType(node.text(), modelDialect, dialect) };
    } catch (error) {
      if (!(error instanceof SqlSyntaxError)) throw error;
      throw node.error(
        `\`${node.text()}\` is not a type. ${error.message}`,
        "Inside { }, put quotes around a type that holds a comma.",
      );
    }
  });
}

function findByName(columns: readonly Column[], name: string): Column | undefined {
  return columns.find((column) => indexOfName([name], column.name) === 0);
}

/** As the engine would store the name if it stood in SQL. */
function storedName(written: string, dialect: Dialect): string {
  const quoted = /^(["`])(.*)\1$/s.exec(written)?.[2];
  return quoted ?? (/^\w+$/.test(written) ? normalizeIdentifier(written, false, dialect) : written);
}
