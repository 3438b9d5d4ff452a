import type { Column, Problem, QueryResult, Schedule, SourceLocation } from "@sqlweft/core";
import type { ColumnNames, Deployment, ModelVersion } from "@sqlweft/core/catalog";
import type { Lineage } from "@sqlweft/core/lineage-types";

/** The kinds of model, grouped as the app colours them. */
export type Family = "source" | "seed" | "view" | "table" | "incremental" | "audit";

export interface ModelSummary {
  readonly name: string;
  /** In the words of the project's format. Absent for a table that the project does not describe. */
  readonly kind?: string | undefined;
  readonly family: Family;
  readonly description?: string | undefined;
  readonly owner?: string | undefined;
  readonly tags: readonly string[];
  readonly parents: readonly string[];
}

export interface Graph {
  /** Parents first. */
  readonly models: readonly ModelSummary[];
  readonly warnings: readonly Problem[];
}

export interface AuditSummary {
  readonly name: string;
  readonly blocking: boolean;
  readonly arguments: Readonly<Record<string, string>>;
  /** Absent for a built-in audit. */
  readonly sql?: string | undefined;
}

export interface ModelDefinition extends ModelSummary {
  /** The working copy lacks it, and this is the last version in state. */
  readonly isRemoved: boolean;
  readonly location?: SourceLocation | undefined;
  readonly source?: string | undefined;
  readonly hasQuery: boolean;
  readonly schedule?: Schedule | undefined;
  readonly timeColumn?: string | undefined;
  readonly grains: readonly string[];
  readonly gateway?: string | undefined;
  readonly audits: readonly AuditSummary[];
  readonly columnDescriptions: Readonly<Record<string, string>>;
}

interface OfModel {
  readonly model: string;
}

interface InEnvironment extends OfModel {
  readonly environment: string;
}

export interface CatalogEndpoints {
  graph: { input: Record<string, never>; output: Graph };
  columnNames: { input: OfModel; output: ColumnNames };
  trace: { input: OfModel & { readonly column: string }; output: Lineage };
  environmentNames: { input: Record<string, never>; output: readonly string[] };
  definition: { input: OfModel; output: ModelDefinition };
  columnTypes: { input: OfModel; output: readonly Column[] };
  renderedSql: { input: OfModel; output: string };
  /** `isEdited` says that the working copy's definition is another. */
  deployment: { input: InEnvironment; output: (Deployment & { readonly isEdited: boolean }) | null };
  preview: { input: InEnvironment; output: QueryResult | null };
  /** Runs the working copy's query, and writes nothing. */
  evaluation: { input: OfModel; output: QueryResult };
  versions: { input: OfModel; output: readonly ModelVersion[] };
  /** A side without a version is the working copy. Null when the texts are the same. */
  versionDiff: {
    input: OfModel & { readonly before?: string | undefined; readonly after?: string | undefined };
    output: string | null;
  };
}
