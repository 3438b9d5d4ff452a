// Expands SQLMesh's text of a model with the variables and macros that it had, and the working copy's with its own.
import type { Model, Template, Uses } from "@sqlweft/core";
import { compareQueries, type Dialect, normalizeSql } from "@sqlweft/sql";
import { storedDefinitions } from "../../macros/definitions.ts";
import { createExpander, type ExpanderOptions } from "../../macros/expander.ts";
import type { LoadContext } from "../../models/context.ts";
import { isMacroCall, statementTemplate } from "../../models/layout.ts";
import { type CodeStatement, splitFile } from "../../models/statements.ts";
import type { StoredNode } from "../state/records.ts";
import { pythonFunctionOf } from "./python-function.ts";
import { respell } from "./respell.ts";
import { storedBlueprint, variablesAsCurrent } from "./variables.ts";

interface Expanded {
  readonly written: string;
  /** Absent when its shape depends on the run. */
  readonly comparable: string | undefined;
  readonly uses: Uses;
}

export async function templatesDifference(
  node: StoredNode,
  model: Model,
  context: LoadContext,
): Promise<string | undefined> {
  const { dialect, body } = model;
  const read = (texts: readonly string[]) => texts.flatMap((text) => statementsIn(text, model));
  const isDefinition = (statement: CodeStatement) => isMacroCall(statement, "DEF");
  const ordinary = (statements: readonly CodeStatement[]) =>
    statements.filter((statement) => !isDefinition(statement)).map(statementTemplate);
  const [pre, post] = [read(node.pre_statements), read(node.post_statements)];
  const now = currentOptions(model, context);
  const then = formerOptions(node, now, context, [...pre, ...post].filter(isDefinition).map(statementTemplate));

  async function compare(
    what: string,
    stored: readonly Template[],
    current: readonly Template[],
    same: typeof isSameText,
  ) {
    const [before, after] = [await expand(stored, then), await expand(current, now)];
    const label = Object.keys({ ...after.uses, ...before.uses }).find((key) => before.uses[key] !== after.uses[key]);
    if (before.written === after.written && label === undefined) return undefined;
    if (before.comparable && after.comparable && same(before.comparable, after.comparable, dialect)) return undefined;
    return before.written === after.written ? `its ${label} differs` : what;
  }

  if (body.type === "query" && !pythonFunctionOf(model)) {
    const query = read([node.query ?? ""]).map(statementTemplate);
    const difference = await compare("its query differs", query, [body.template], isSameQuery);
    if (difference) return difference;
  }
  return (
    (await compare("its pre-statements differ", ordinary(pre), model.preStatements ?? [], isSameText)) ??
    (await compare("its post-statements differ", ordinary(post), model.postStatements ?? [], isSameText))
  );
}

function isSameText(before: string, after: string, dialect: Dialect): boolean {
  return normalizeSql(respell(before, dialect), dialect) === normalizeSql(respell(after, dialect), dialect);
}

function isSameQuery(before: string, after: string, dialect: Dialect): boolean {
  if (isSameText(before, after, dialect)) return true;
  return compareQueries(respell(before, dialect), respell(after, dialect), dialect).type === "same";
}

function statementsIn(text: string, { location, dialect }: Model): CodeStatement[] {
  return splitFile(text, location.file, dialect).statements.filter(
    (statement) => statement.type === "sql" || statement.type === "jinja",
  );
}

function currentOptions(model: Model, { library, project }: LoadContext): ExpanderOptions {
  const { blueprint, locals } = storedDefinitions(model);
  return {
    library,
    dialect: model.dialect,
    gateway: project.gateway,
    variables: project.storedVariables ?? project.variables,
    blueprint,
    definitions: locals,
    modelName: model.name,
    kindName: model.kind.name,
  };
}

function formerOptions(
  node: StoredNode,
  now: ExpanderOptions,
  { project }: LoadContext,
  definitions: readonly Template[],
): ExpanderOptions {
  const { gateway, ...variables } = variablesAsCurrent(node, project);
  const jinja = Object.entries(node.jinja_macros?.root_macros ?? {}).map(([name, { definition }]) => [
    name,
    { text: definition.trim(), location: { file: "SQLMesh's state" } },
  ]);
  return {
    ...now,
    library: { ...now.library, jinja: Object.fromEntries(jinja) },
    gateway: typeof gateway === "string" ? gateway : now.gateway,
    variables,
    blueprint: storedBlueprint(node, now.dialect),
    definitions,
  };
}

async function expand(templates: readonly Template[], options: ExpanderOptions): Promise<Expanded> {
  const expander = createExpander(options);
  const comparables: (string | undefined)[] = [];
  for (const template of templates) comparables.push((await expander.expand(template, "data")).comparable);
  const written = templates.map(({ text, syntax }) =>
    syntax ? text.trim() : normalizeSql(respell(text, options.dialect), options.dialect),
  );
  return {
    written: JSON.stringify(written),
    comparable: comparables.includes(undefined) ? undefined : comparables.join(";\n"),
    uses: expander.finish().uses?.data ?? {},
  };
}
