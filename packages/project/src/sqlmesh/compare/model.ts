import { type Engine, EngineError, type FormerModel, isIncremental, type Model, WeftError } from "@sqlweft/core";
import { SqlSyntaxError } from "@sqlweft/sql";
import { expanderFor, type LoadContext } from "../../models/context.ts";
import { parseModelFile } from "../../models/model-file.ts";
import type { StoredNode } from "../state/records.ts";
import { pythonFunctionOf } from "./python-function.ts";
import { seedDifference } from "./seed.ts";
import { columnsDifference, conflictOf, hasSameAudits, settingsDifference } from "./settings.ts";
import { templatesDifference } from "./templates.ts";

export type Verdict = Pick<FormerModel, "difference" | "conflict" | "hasSameAudits">;

export interface Comparing {
  /** The model's project, on the model's gateway. */
  readonly context: LoadContext;
  readonly table: FormerModel["table"];
  readonly formerGateway: string | undefined;
  readonly engine: Engine;
  readonly signal: AbortSignal | undefined;
}

/** A model has no difference only if every comparison was made and found none. */
export async function compareModel(node: StoredNode, model: Model, comparing: Comparing): Promise<Verdict> {
  const conflict = conflictOf(node, model, comparing.formerGateway);
  try {
    const difference = conflict ?? (await differenceOf(node, model, comparing));
    return { conflict, difference, hasSameAudits: hasSameAudits(node, model) };
  } catch (error) {
    if (error instanceof EngineError || !(error instanceof WeftError || error instanceof SqlSyntaxError)) throw error;
    const cause = error.message.split("\n")[0]?.replace(/\.$/, "");
    return { conflict, difference: `it cannot be compared with SQLMesh's version (${cause})`, hasSameAudits: false };
  }
}

/** For a dbt model, which SQLMesh stores as a model of its own that it made from it. */
export function uncompared(node: StoredNode, { kind }: Model): Verdict {
  const isLoadedInParts = /^(INCREMENTAL|SCD|CUSTOM|DBT)/.test(node.kind.name);
  return {
    difference: kind.name === "EXTERNAL" ? undefined : "Weft cannot compare a dbt model with SQLMesh's version",
    conflict: isLoadedInParts && isIncremental(kind) ? undefined : `its kind was ${node.kind.name}`,
    hasSameAudits: false,
  };
}

async function differenceOf(node: StoredNode, model: Model, comparing: Comparing): Promise<string | undefined> {
  const { context, table, engine, signal } = comparing;
  const { body } = model;
  if ((body.type === "code") !== (node.source_type === "python")) return "it was written in another language";
  const declared = body.type === "seed" && !(await declaresColumns(model, context)) ? undefined : model.columns;
  const difference =
    settingsDifference(node, model) ??
    columnsDifference(node, model, declared) ??
    (await codeDifference(node, model, context)) ??
    (await templatesDifference(node, model, context));
  if (difference || body.type !== "seed" || !table) return difference;
  return seedDifference(model, { engine, table, roots: [context.project.root], signal });
}

async function codeDifference(node: StoredNode, model: Model, context: LoadContext): Promise<string | undefined> {
  if (model.body.type === "code" && !pythonFunctionOf(model)) return "it was written in another language";
  const callsCode = Object.keys(model.uses?.data ?? {}).some((label) => label.startsWith("macro "));
  if (callsCode || model.body.type === "code")
    return (await import("./python.ts")).pythonDifference(node, model, context);
  // With the macro gone, the same call would reach a built-in one.
  const sql = [node.query, ...node.pre_statements, ...node.post_statements].join("\n").toLowerCase();
  const gone = Object.entries(node.python_env).find(
    ([name, { kind, is_metadata }]) => kind === "definition" && !is_metadata && sql.includes(`@${name.toLowerCase()}(`),
  );
  return gone && `it no longer calls the macro ${gone[0]}`;
}

/** A loaded seed has columns either way. */
async function declaresColumns({ sourceText, location, dialect }: Model, context: LoadContext): Promise<boolean> {
  const expander = expanderFor(context, { dialect });
  const definition = await parseModelFile(sourceText, location.file, dialect, (each) => expander.expandHeader(each));
  return definition?.properties.has("columns") === true;
}
