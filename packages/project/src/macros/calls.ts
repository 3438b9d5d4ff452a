import { suggest } from "@sqlweft/core";
import { type Argument, bind, type Lambda, readArguments, readLambda } from "./arguments.ts";
import { builtInMacros } from "./built-ins/index.ts";
import { expandCodeMacro } from "./code-macros.ts";
import { own } from "./definitions.ts";
import type { Expansion, Frame } from "./expansion.ts";
import { type Expanded, macroError, type Piece, type Sql } from "./pieces.ts";
import type { Reference } from "./references.ts";
import { findVariable, moveTo } from "./variables.ts";

/** One call of a macro. Its arguments are as written: each macro expands those that it needs. */
export interface Call {
  readonly expansion: Expansion;
  readonly name: string;
  readonly site: Piece;
  readonly args: readonly Argument[];
  /** All that is between the brackets. */
  readonly inside: Sql;
  readonly frame: Frame;
}

export type BuiltIn = (call: Call) => Promise<Expanded>;

/** The model's own functions come first, then the project's macros, then the built-in ones. */
export async function expandCall(
  expansion: Expansion,
  reference: Reference & { type: "call" },
  frame: Frame,
): Promise<Expanded> {
  const { name, site, group } = reference;
  const call = { expansion, name, site, frame, inside: group.children, args: readArguments(group.children) };
  const key = name.toLowerCase();
  const lambda = localFunction(expansion, key);
  if (lambda) {
    const bound = bind(call, lambda.parameters);
    const parameters = new Map<string, Expanded>();
    for (const [parameter, sql] of Object.entries(bound))
      parameters.set(parameter, await expansion.evaluate(sql, frame));
    return moveTo(expansion, await expansion.evaluate(lambda.body, { parameters }), site);
  }
  const { macros = {}, jinja } = expansion.setting.definitions;
  const code = own(macros, key);
  if (code !== undefined) return expansion.derive(() => expandCodeMacro(call, code));
  const builtIn = builtInMacros().get(key);
  if (builtIn) return builtIn(call);

  // Brackets may simply follow a variable, as in `INSERT INTO @this_model(a, b)`.
  const variable = await findVariable(expansion, name, site, frame);
  if (variable && !("items" in variable)) return [...variable, ...(await expansion.expand([group], frame))];
  const near = suggest(name, [
    ...expansion.locals.map((local) => local.name),
    ...Object.keys(macros),
    ...builtInMacros().keys(),
  ]);
  const hint = own(jinja, name)
    ? `It is a Jinja macro: call it as {{ ${name}(…) }} inside a JINJA_QUERY_BEGIN block.`
    : near
      ? `Did you mean @${near}?`
      : `Define it with \`@DEF(${name}, x -> …);\` or in a Python or TypeScript file under macros/.`;
  throw macroError(site, `There is no macro named @${name}.`, hint);
}

export function localFunction({ locals, setting }: Expansion, name: string): Lambda | undefined {
  const local = locals.findLast((each) => each.name === name);
  const lambda = local && readLambda(local.body);
  if (lambda) setting.record?.("locals", name);
  return lambda;
}
