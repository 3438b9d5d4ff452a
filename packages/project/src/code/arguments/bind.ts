import { type Json, type SourceLocation, WeftError } from "@sqlweft/core";
import { type Dialect, isSymbol, quoteIdentifier, quoteName } from "@sqlweft/sql";
import { didYouMean, readBoolean, readString } from "../../models/scalars.ts";
import { writtenText } from "../../models/source.ts";
import { readColumnName, readObjectName } from "../../models/sql-values.ts";
import { asSql, dialectOf, isNone, isPlain, listItems, type Value, within, wrongValue } from "../../models/value.ts";
import type { Arguments, ColumnArgument, ItemType, ParameterOptions, Parameters } from "../api/arguments.ts";

export interface CallSite {
  /** Begins a sentence: "@cents", "The signal `ready`". */
  readonly callee: string;
  readonly noun: "argument" | "property";
  readonly dialect: Dialect;
  readonly location: SourceLocation;
}

/** Without a name, it is given by position. */
export interface GivenArgument {
  readonly name?: string | undefined;
  readonly value: Value;
}

export function namedArguments(values: Readonly<Record<string, Json>>, site: CallSite): GivenArgument[] {
  const { dialect, location } = site;
  return Object.entries(values).map(([name, plain]) => ({ name, value: { plain, dialect, location, label: name } }));
}

export function bindArguments(
  parameters: Parameters = {},
  given: readonly GivenArgument[],
  site: CallSite,
): Arguments<Parameters> {
  const { callee, noun, dialect, location } = site;
  const names = Object.keys(parameters);
  const takes = names.length > 0 ? `It takes ${names.join(", ")}.` : "It takes none.";
  const fail = (problem: string, hint = takes) => new WeftError(`${callee} ${problem}.`, { location, hint });
  const values = new Map<string, Value>();
  for (const [index, { name: written, value }] of given.entries()) {
    const name = written === undefined ? names[index] : names.find((it) => it.toLowerCase() === written.toLowerCase());
    if (name === undefined) {
      if (written === undefined) throw fail(`is given too many arguments`);
      throw fail(`has no ${noun} \`${written}\``, didYouMean(written, names));
    }
    if (values.has(name)) throw fail(`is given \`${name}\` twice`, "Keep one of them.");
    values.set(name, { ...value, label: name });
  }
  const bound = Object.entries(parameters).map(([name, written]) => {
    const parameter: ParameterOptions = typeof written === "string" ? { type: written } : written;
    const value = values.get(name);
    const isNull = value && parameter.type !== "sql" && (isPlain(value) ? value.plain === null : isNone(value));
    if (value && !isNull) return [name, read(value, parameter)];
    if (parameter.default !== undefined) {
      return [name, read({ plain: parameter.default, dialect, location, label: name }, parameter)];
    }
    if (parameter.optional) return [name, undefined];
    throw fail(`needs the ${noun} \`${name}\``);
  });
  return Object.fromEntries(bound);
}

function read(value: Value, { type, of = "sql" }: ParameterOptions): unknown {
  return type === "list" ? listItems(value).map((item) => readItem(item, of)) : readItem(value, type);
}

function readItem(value: Value, type: ItemType): unknown {
  switch (type) {
    case "string":
      return readString(value);
    case "boolean":
      return readBoolean(value);
    case "number":
      return readNumber(value);
    case "column":
      return printingSql(readColumn(value));
    case "table": {
      const { catalog, schema, name } = readObjectName(value);
      return printingSql({ catalog, schema, name, sql: quoteName({ catalog, schema, name }, dialectOf(value)) });
    }
    case "sql":
      return writtenText(asSql(value));
  }
}

function readNumber(value: Value): number {
  const text = writtenText(asSql(value)).replace(/^[('\s]+|[)'\s]+$/g, "");
  const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  if (!Number.isFinite(number)) throw wrongValue(value, "a number", "Write a number, or compute one with @EVAL.");
  if (/^[+-]?\d+$/.test(text) && !Number.isSafeInteger(number)) {
    throw wrongValue(value, "a number that JavaScript holds exactly", 'Declare the argument as "sql" or "string".');
  }
  return number;
}

function readColumn(value: Value): ColumnArgument {
  if (!isPlain(value) && value.nodes.length > 1) {
    const isQualified = value.nodes.every((node, index) =>
      index % 2 === 1 ? isSymbol(node, ".") : node.kind === "word" || node.kind === "quoted",
    );
    if (isQualified) return { name: readColumnName(within(value, value.nodes.slice(-1))), sql: writtenText(value) };
  }
  const name = readColumnName(value);
  return { name, sql: quoteIdentifier(name, dialectOf(value)) };
}

function printingSql<T extends { readonly sql: string }>(argument: T): T {
  return Object.defineProperty(argument, "toString", { value: () => argument.sql });
}
