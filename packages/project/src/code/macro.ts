import { type Json, type RenderContext, type SourceLocation, WeftError } from "@sqlweft/core";
import { type Dialect, formatName, parseName } from "@sqlweft/sql";
import { parseAsSql } from "../models/value.ts";
import { bindArguments } from "./arguments/bind.ts";
import { calling, openStored } from "./definitions.ts";
import { sqlTools } from "./tools.ts";
import type { CodeHost, StoredMacro } from "./types.ts";
import { describeValue } from "./values/describe.ts";
import { runTimeVariable, variablesFrom } from "./variables.ts";

export interface CodeMacroCall {
  readonly name: string;
  /** Already expanded. */
  readonly args: readonly { readonly name?: string | undefined; readonly sql: string }[];
  readonly dialect: Dialect;
  readonly location: SourceLocation;
  variable(name: string): Json | undefined;
  /** Absent at load. */
  readonly context?: RenderContext | undefined;
  readonly host?: CodeHost | undefined;
}

/** The SQL that a TypeScript macro stands for. */
export async function callCodeMacro(
  source: Json,
  call: CodeMacroCall,
): Promise<string | readonly string[] | undefined> {
  const stored = source as StoredMacro;
  const { dialect, location, context, host = { roots: [process.cwd()] } } = call;
  const macro = await openStored("macro", stored, host);
  const given = call.args.map(({ name, sql }) => ({
    name,
    value: parseAsSql(sql, { plain: sql, dialect, location, label: "" }),
  }));
  const callee = `@${call.name}`;
  const args = bindArguments(macro.options.args, given, { callee, noun: "argument", dialect, location });
  const lookUp = (name: string) => (context && runTimeVariable(name, context)) ?? structuredClone(call.variable(name));
  const result: unknown = await calling(macro, () =>
    macro.options.expand({
      ...sqlTools(dialect),
      args,
      // Reading every variable that the source names records those of branches that only run later.
      variables: variablesFrom(lookUp, stored.variables),
      stage: context?.stage ?? "loading",
      columnsOf: async (table) =>
        context?.columnsOf(formatName(parseName(typeof table === "string" ? table : table.sql, dialect))),
    }),
  );
  if (result === undefined || result === null) return undefined;
  if (typeof result === "string") return result;
  if (Array.isArray(result) && result.every((item) => typeof item === "string")) return result;
  throw new WeftError(`${callee} must return SQL as text, a list of such, or nothing, not ${describeValue(result)}.`, {
    location: stored.location,
    hint: "To return a value, write `literal(value)`.",
  });
}
