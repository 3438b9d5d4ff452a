import { relative, resolve, sep } from "node:path";
import { type Body, type Column, type ModelName, type Template, WeftError } from "@sqlweft/core";
import { columnComments, type Dialect, type MappedSql } from "@sqlweft/sql";
import type { Expander } from "../macros/index.ts";
import { inspectSeed } from "../seeds/index.ts";
import type { LoadContext } from "./context.ts";
import { checkSyntax, tablesIn } from "./dependencies.ts";
import type { SeedSettings } from "./kind.ts";
import { expandedSource } from "./source.ts";

export interface BodyScope {
  readonly context: LoadContext;
  readonly expander: Expander;
  readonly dialect: Dialect;
}

export interface BuiltBody {
  readonly body: Body;
  readonly tables?: readonly ModelName[];
  readonly columns?: readonly Column[];
  readonly comments?: Readonly<Record<string, string>> | undefined;
  readonly files?: readonly string[];
}

export async function buildQuery(
  template: Template,
  afterQuery: string | undefined,
  scope: BodyScope,
): Promise<BuiltBody> {
  const { dialect } = scope;
  const { statements, comparable, alternatives = [] } = await scope.expander.expand(template, "data");
  const [sql, second] = statements;
  if (!sql || second) {
    throw new WeftError(`A model has one query, and this expands to ${statements.length} statements.`, {
      location: template.location,
      hint: "Make its macros produce exactly one SELECT.",
    });
  }
  checkSyntax(expandedSource(sql, template, dialect));
  const commented = `${sql.text} ${afterQuery ?? ""}`;
  return {
    body: { type: "query", template, comparable },
    tables: tablesOf([sql, ...alternatives], template, scope),
    comments: /--|\/[*/]|#/.test(commented) ? columnComments(commented, dialect) : undefined,
  };
}

/** The tables that pre- and post-statements name. */
export async function statementTables(templates: readonly Template[], scope: BodyScope): Promise<ModelName[]> {
  const tables: ModelName[] = [];
  for (const template of templates) {
    const { statements, alternatives = [] } = await scope.expander.expand(template, "data");
    tables.push(...tablesOf([...statements, ...alternatives], template, scope));
  }
  return tables;
}

function tablesOf(statements: readonly MappedSql[], template: Template, { context, dialect }: BodyScope): ModelName[] {
  return statements.flatMap((sql) => tablesIn(expandedSource(sql, template, dialect), context.defaultCatalog));
}

export async function buildSeed(
  { path, location, batchSize, csvSettings }: SeedSettings,
  modelFile: string,
  declared: readonly Column[] | undefined,
  { context, dialect }: BodyScope,
): Promise<BuiltBody> {
  const { root, cacheDirectory } = context.project;
  const portable = path.replaceAll("\\", "/");
  const absolute = portable.startsWith("$root/")
    ? resolve(root, `./${portable.slice("$root/".length)}`)
    : resolve(root, modelFile, "..", portable);
  const file = relative(root, absolute).split(sep).join("/");
  const seed = await inspectSeed({
    path: absolute,
    file,
    columns: declared,
    csvSettings,
    batchSize,
    dialect,
    cacheDirectory,
    location,
  });
  for (const warning of seed.warnings) context.warn(warning);
  return { body: seed.body, columns: seed.columns, files: [file] };
}
