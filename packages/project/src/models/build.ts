import { type Kind, type Model, WeftError } from "@sqlweft/core";
import type { Expander } from "../macros/index.ts";
import { type AuditDefinition, addAudit, defineAudit } from "./audit-definitions.ts";
import { readAudits } from "./audit-uses.ts";
import { type Blueprint, readBlueprints } from "./blueprints.ts";
import { type BodyScope, type BuiltBody, buildQuery, buildSeed, statementTables } from "./body.ts";
import { readSignals } from "./calls.ts";
import { contextOn, expanderFor, type LoadContext, NATIVE_FORMAT } from "./context.ts";
import { KIND_DEFAULTS, type ModelDefaults, OBJECT_PROPERTIES } from "./defaults.ts";
import type { ModelDefinition } from "./definition.ts";
import { declaredDependencies, sortedSet } from "./dependencies.ts";
import { readIdentity } from "./identity.ts";
import { readKind, readSeedSettings, type WrittenKind, withTopLevelProperties } from "./kind.ts";
import { type Layout, layOut } from "./layout.ts";
import { checkMeasures, splitMeasures } from "./measures.ts";
import { readColumnMetadata, readLabels, readStorage } from "./metadata.ts";
import { checkModelProperties } from "./model-properties.ts";
import { mergeObjectProperties } from "./object-properties.ts";
import { nonEmpty, optional, type Properties } from "./properties.ts";
import { readSchedule } from "./schedule.ts";
import { readColumns } from "./sql-values.ts";
import { asSql, isNone } from "./value.ts";
import { type Expand, expandProperties, expandSql } from "./value-macros.ts";

const EXPANDED_SEPARATELY = [
  "name",
  "kind",
  "enabled",
  "gateway",
  "dialect",
  "blueprints",
  "audits",
  "signals",
  ...OBJECT_PROPERTIES,
];
const CLAUSES = ["when_matched", "merge_filter"];
const NO_STATEMENTS = { pre: [], post: [], onVirtualUpdate: [] };

/** The enabled models that a definition stands for: one, or one for each blueprint. `complete` sees each of them. */
export async function buildModels(
  definition: ModelDefinition,
  context: LoadContext,
  complete: (model: Model, blueprint?: Blueprint) => Model = (model) => model,
): Promise<Model[]> {
  checkModelProperties(definition.properties, context);
  const { dialect, definitions } = definition;
  const written = definition.properties.get("blueprints");
  const blueprints =
    written && !isNone(written)
      ? await readBlueprints(written, (template) =>
          expanderFor(context, { dialect, definitions }).expandHeader(template),
        )
      : [undefined];
  const models: Model[] = [];
  for (const blueprint of blueprints) {
    const model = await buildModel(definition, blueprint, context);
    if (model) models.push(complete(model, blueprint));
  }
  return models;
}

async function buildModel(
  definition: ModelDefinition,
  blueprint: Blueprint | undefined,
  inUse: LoadContext,
): Promise<Model | undefined> {
  const { dialect, definitions, location } = definition;
  const written = new Map([...inUse.defaults.replaceable, ...definition.properties]);
  const identity = await readIdentity(
    definition,
    written,
    inUse,
    (given) => (template) => expanderFor(given, { dialect, definitions, blueprint }).expandHeader(template),
  );
  if (!identity) return undefined;
  const { name, gateway } = identity;
  const context = contextOn(inUse, gateway);
  const newExpander = () =>
    expanderFor(context, { dialect, definitions, blueprint, modelName: name, kindName: identity.kind.name });
  const expander = newExpander();
  const scope = { context, expander, dialect };
  const expand: Expand = (template) => expander.expandHeader(template, "metadata");

  const properties = await expandProperties(written, EXPANDED_SEPARATELY, expand);
  const writtenKind = await expandKind(withTopLevelProperties(identity.kind, definition.properties), expander);
  const kindDefaults = new Map([...context.defaults.all].filter(([key]) => KIND_DEFAULTS.includes(key)));
  const kind = readKind(writtenKind, {
    dialect,
    defaults: await expandProperties(kindDefaults, [], expand),
    timeColumnFormat: context.project.timeColumnFormat,
    warn: context.warn,
  });
  const storage = readStorage(properties, kind);
  if (kind.name === "INCREMENTAL_BY_PARTITION" && !storage.partitionedBy) {
    throw new WeftError("Kind INCREMENTAL_BY_PARTITION needs `partitioned_by`.", {
      location: writtenKind.location,
      hint: "Add it beside the kind, as in `partitioned_by region`.",
    });
  }

  const { content, measures } = splitMeasures(definition, context);
  const layout = Array.isArray(content) ? await layOut(content, { kind, location, probe: newExpander }) : content;
  const defaults = defaultsFor(kind, context.defaults);
  const pre = [...defaults.statements.pre, ...layout.pre];
  const post = [...defaults.statements.post, ...layout.post];
  const onVirtualUpdate = [...defaults.statements.onVirtualUpdate, ...definition.onVirtualUpdate];
  const columns = nonEmpty(optional(properties, "columns", readColumns));
  const built =
    kind.name === "SEED"
      ? await buildSeed(readSeedSettings(writtenKind), location.file, columns, scope)
      : await buildBody(layout, scope);
  if (["VIEW", "EMBEDDED", "MANAGED"].includes(kind.name) && built.tables?.includes(name)) {
    throw new WeftError(`Model ${name} reads itself, which kind ${kind.name} cannot do.`, {
      location: layout.query?.location ?? location,
      hint: "Give the model a name other than the table that it reads. To build on its own rows, use an incremental kind.",
    });
  }
  const dependsOn = sortedSet([
    ...(built.tables ?? []),
    ...(await statementTables([...pre, ...post], scope)),
    ...declaredDependencies(properties, context.defaultCatalog),
  ]);
  for (const template of onVirtualUpdate) await expander.expand(template, "metadata");
  await checkMeasures(measures, kind, scope);

  const inline = await defineInlineAudits(definition, expand);
  const { audits, tables } = await readAudits([...defaults.audits, properties.get("audits")], { ...scope, inline });
  const objectProperties = (key: string, use: "data" | "metadata") =>
    mergeObjectProperties([defaults.all.get(key), properties.get(key)], (template) =>
      expander.expandHeader(template, use),
    );
  const labels = readLabels(properties, context.project.name);
  const columnMetadata = readColumnMetadata(properties);
  return {
    name,
    kind,
    gateway,
    body: built.body,
    dependsOn,
    auditDependsOn: nonEmpty(sortedSet(tables.filter((table) => table !== name && !dependsOn.includes(table)))),
    columns: built.columns ?? columns,
    schedule: readSchedule(properties),
    audits,
    signals: nonEmpty(await readSignals(properties.get("signals"), expand)),
    measures: nonEmpty(measures),
    preStatements: nonEmpty(pre),
    postStatements: nonEmpty(post),
    onVirtualUpdate: nonEmpty(onVirtualUpdate),
    physicalProperties: await objectProperties("physical_properties", "data"),
    virtualProperties: await objectProperties("virtual_properties", "metadata"),
    sessionProperties: await objectProperties("session_properties", "metadata"),
    ...storage,
    ...labels,
    ...columnMetadata,
    description: labels.description ?? definition.comment,
    columnDescriptions: properties.has("column_descriptions")
      ? columnMetadata.columnDescriptions
      : nonEmpty(built.comments),
    format: NATIVE_FORMAT,
    dialect,
    location,
    sourceText: definition.sourceText,
    otherFiles: nonEmpty([...(built.files ?? []), ...(definition.otherFiles ?? [])]),
    // Last, when every template has been expanded.
    ...expander.finish(),
  };
}

async function expandKind(kind: WrittenKind, expander: Expander): Promise<WrittenKind> {
  const properties = new Map(
    await expandProperties(kind.properties, CLAUSES, (template) => expander.expandHeader(template, "metadata")),
  );
  for (const clause of CLAUSES) {
    const value = properties.get(clause);
    if (value)
      properties.set(clause, await expandSql(asSql(value), (template) => expander.expandHeader(template, "data")));
  }
  return { ...kind, properties };
}

/** A model with no table of its own has nothing for the default statements and properties to act on. */
function defaultsFor(kind: Kind, defaults: ModelDefaults): ModelDefaults {
  if (kind.name !== "EMBEDDED" && kind.name !== "EXTERNAL") return defaults;
  const none: Properties = new Map();
  return { ...defaults, all: none, statements: NO_STATEMENTS, audits: kind.name === "EXTERNAL" ? [] : defaults.audits };
}

async function buildBody({ query, afterQuery, body }: Layout, scope: BodyScope): Promise<BuiltBody> {
  return query ? buildQuery(query, afterQuery, scope) : { body: body ?? { type: "none" } };
}

async function defineInlineAudits({ inlineAudits = [], dialect }: ModelDefinition, expand: Expand) {
  const audits = new Map<string, AuditDefinition>();
  for (const written of inlineAudits) {
    const audit = await defineAudit(written, dialect, expand);
    if (audit.standalone) {
      throw new WeftError("A standalone audit cannot be defined in a model's file.", {
        location: audit.location,
        hint: "Move it to a file under audits/.",
      });
    }
    addAudit(audits, audit);
  }
  return audits;
}
