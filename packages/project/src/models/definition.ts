import type { Body, SourceLocation, Template } from "@sqlweft/core";
import type { Dialect } from "@sqlweft/sql";
import type { WrittenAudit } from "./audit-definitions.ts";
import { readStatementLists, STATEMENT_LISTS } from "./defaults.ts";
import type { Layout } from "./layout.ts";
import { optional, type Properties, plainProperties } from "./properties.ts";
import { readDialect } from "./scalars.ts";
import type { CodeStatement } from "./statements.ts";
import { listItems } from "./value.ts";

/** A model as written, in SQL, YAML or code. With blueprints it stands for several. */
export interface ModelDefinition {
  readonly properties: Properties;
  readonly dialect: Dialect;
  /** A file's statements, among which the query has yet to be found, or a ready layout. */
  readonly content: CodeStatement[] | Layout;
  readonly onVirtualUpdate: readonly Template[];
  /** The file's `@DEF` statements. */
  readonly definitions?: readonly Template[] | undefined;
  readonly inlineAudits?: readonly WrittenAudit[] | undefined;
  /** The description, unless a property gives one. */
  readonly comment?: string | undefined;
  readonly location: SourceLocation;
  readonly sourceText: string;
  readonly otherFiles?: readonly string[] | undefined;
}

export interface PlainModel {
  /** Under the names of a MODEL block, and `pre_statements`, `post_statements` and `on_virtual_update`. */
  readonly properties: Readonly<Record<string, unknown>>;
  /** A query is expanded and searched for tables like one in a file. Any other body is taken as it is. */
  readonly body: Body;
  readonly location: SourceLocation;
  locationOf?(property: string): SourceLocation;
  readonly sourceText: string;
  readonly otherFiles?: readonly string[] | undefined;
}

/** A definition from plain values. `buildModels` turns it into models. */
export function plainDefinition(model: PlainModel, defaultDialect: Dialect): ModelDefinition {
  const { body, location, sourceText, otherFiles } = model;
  const locate = (name: string) => model.locationOf?.(name) ?? location;
  const dialect =
    optional(plainProperties(model.properties, defaultDialect, locate), "dialect", readDialect) ?? defaultDialect;
  const all = plainProperties(model.properties, dialect, locate);
  const { pre, post, onVirtualUpdate } = readStatementLists((name) => optional(all, name, listItems) ?? []);
  return {
    properties: new Map([...all].filter(([name]) => !STATEMENT_LISTS.includes(name))),
    dialect,
    content: body.type === "query" ? { pre, post, query: body.template } : { pre, post, body },
    onVirtualUpdate,
    location,
    sourceText,
    otherFiles,
  };
}
