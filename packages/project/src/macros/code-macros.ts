import type { Json } from "@sqlweft/core";
import { isPython, type PythonMacro } from "../python/types.ts";
import type { Call } from "./calls.ts";
import { bracket, type Expanded, flatten, isList, locationOf, onlyLeaf, parseAt, type Sql } from "./pieces.ts";
import { plainVariables } from "./plain-variables.ts";
import { isRunTimeName } from "./predefined.ts";
import { printText } from "./print.ts";
import { isRecord } from "./stored-values.ts";
import { expandElsewhere } from "./variables.ts";

export interface MacroArgument {
  readonly name?: string | undefined;
  /** Already expanded. */
  readonly sql: string;
  /** A variable that is a mapping, whose SQL differs from engine to engine. */
  readonly mapping?: Json | undefined;
}

/** Calls a TypeScript or Python macro. What it returns is a template, so it may use other macros. */
export async function expandCodeMacro(call: Call, source: Json): Promise<Expanded> {
  const { expansion, name, site, frame } = call;
  const { setting } = expansion;
  setting.record?.("macros", name.toLowerCase());
  const args: MacroArgument[] = [];
  for (const argument of call.args) {
    const value = await expansion.evaluate(argument.sql, frame);
    const sql = isList(value) ? [bracket(flatten(value, site), site, "[")] : value;
    const mapping = onlyLeaf(sql)?.value;
    args.push({ name: argument.name, sql: printText(expansion.inspect(sql)), ...(isRecord(mapping) && { mapping }) });
  }
  const result = isPython(source)
    ? await (await import("../python/macro.ts")).callPythonMacro(call, source as PythonMacro, args)
    : await callTypeScript(call, source, args);
  const expand = (text: string) =>
    expandElsewhere(expansion, parseAt(text, site), site, { auditArguments: frame.auditArguments });
  if (result === undefined || typeof result === "string") return expand(result ?? "");
  const items: Sql[] = [];
  for (const text of result) items.push(flatten(await expand(text), site));
  return { items: items.filter((item) => item.length > 0) };
}

async function callTypeScript({ expansion, name, site, frame }: Call, source: Json, args: readonly MacroArgument[]) {
  const { setting } = expansion;
  if (!setting.context && /\b(stage|columnsOf)\b/.test(JSON.stringify(source))) expansion.isOpaque = true;
  const variable = await plainVariables(expansion, site, frame);
  const { callCodeMacro } = await import("../code/macro.ts");
  return callCodeMacro(source, {
    name,
    args,
    dialect: site.source.dialect,
    location: locationOf(site),
    variable(key) {
      if (isRunTimeName(key)) expansion.noteRunTimeRead();
      return variable(key);
    },
    context: setting.context,
    host: setting.host,
  });
}
