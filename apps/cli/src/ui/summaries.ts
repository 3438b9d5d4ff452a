// Models as the app shows them. Nothing else of a definition leaves the server.
import { isIncremental, isMaterialized, type Model } from "@sqlweft/core";
import type { Family, ModelDefinition, ModelSummary } from "@sqlweft/ui/contract";

function familyOf({ kind }: Model): Family {
  if (isIncremental(kind)) return "incremental";
  const families = {
    EXTERNAL: "source",
    SEED: "seed",
    VIEW: "view",
    EMBEDDED: "view",
    AUDIT: "audit",
    FULL: "table",
    MANAGED: "table",
  } as const;
  return families[kind.name];
}

/** Without a model, of an outside table. */
export function summaryOf(name: string, model: Model | undefined, parents: readonly string[]): ModelSummary {
  return {
    name,
    kind: model && (model.terms?.kind ?? model.kind.name),
    family: model ? familyOf(model) : "source",
    description: model?.description,
    owner: model?.owner,
    tags: model?.tags ?? [],
    parents,
  };
}

export function definitionOf(name: string, model: Model | undefined, isRemoved: boolean): ModelDefinition {
  const parents = model?.dependsOn.filter((parent) => parent !== name) ?? [];
  const isScheduled = model && (isMaterialized(model.kind) || model.kind.name === "AUDIT");
  return {
    ...summaryOf(name, model, parents),
    isRemoved,
    location: model?.location,
    source: model?.sourceText,
    hasQuery: model?.body.type === "query",
    schedule: isScheduled ? model.schedule : undefined,
    timeColumn: model?.kind.name === "INCREMENTAL_BY_TIME_RANGE" ? model.kind.timeColumn : undefined,
    grains: model?.grains?.map((grain) => grain.map((each) => each.replace(/^["`](\w+)["`]$/, "$1")).join(", ")) ?? [],
    gateway: model?.gateway,
    audits: (model?.audits ?? []).map(({ name, blocking, arguments: given, query }) => ({
      name,
      blocking,
      arguments: given,
      sql: query?.text,
    })),
    columnDescriptions: model?.columnDescriptions ?? {},
  };
}
