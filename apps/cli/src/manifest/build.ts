import { basename } from "node:path";
import {
  exactSelector,
  finestCron,
  isMaterialized,
  type Model,
  ownHashes,
  plannedModels,
  portableCron,
  sortModels,
} from "@sqlweft/core";
import { nameParts, splitName } from "@sqlweft/sql";
import { describedModels } from "../api/descriptions.ts";
import type { Workspace } from "../api/workspace.ts";
import type { Manifest, ManifestAudit, ManifestColumn, ManifestModel, Named, Timetable } from "./types.ts";

/** Of an environment as it was planned, or else of the working copy. */
export async function buildManifest(workspace: Workspace, environment?: string): Promise<Manifest> {
  const { configuration, services, workingCopy } = workspace;
  const loaded =
    environment === undefined
      ? sortModels(describedModels(await workingCopy()))
      : await plannedModels(services.state, environment);
  const models = loaded.map(describeModel);
  const names = new Set(models.map(({ name }) => name));
  const outside = new Set(models.flatMap(({ dependsOn }) => dependsOn.filter((name) => !names.has(name))));
  const [{ name, root }] = configuration.projects;
  return {
    format: 1,
    project: name || basename(root),
    environment: environment ?? null,
    finestCron: finestOf(models),
    models,
    outsideTables: [...outside].sort().map(named),
  };
}

function finestOf(models: readonly ManifestModel[]): Timetable | null {
  const finest = finestCron(models.filter(({ isScheduled }) => isScheduled));
  return finest ? { cron: portableCron(finest.cron), timeZone: finest.timeZone ?? "UTC" } : null;
}

function named(name: string): Named {
  return { name, parts: nameParts(splitName(name)) };
}

function describeModel(model: Model): ManifestModel {
  const { name, kind, schedule, body, signals = [] } = model;
  const hasWork = isMaterialized(kind) || model.audits.length > 0 || signals.length > 0;
  return {
    ...named(name),
    selector: exactSelector(name),
    otherNames: model.otherNames ?? [],
    kind: kind.name,
    kindLabel: model.terms?.kind ?? kind.name,
    dependsOn: model.dependsOn.filter((parent) => parent !== name),
    isScheduled: hasWork && kind.name !== "SEED",
    cron: schedule.cron,
    timeZone: schedule.timeZone ?? "UTC",
    intervalUnit: schedule.intervalUnit,
    start: schedule.start ?? null,
    end: schedule.end ?? null,
    project: model.project ?? null,
    gateway: model.gateway ?? null,
    dialect: model.dialect,
    file: model.location.file,
    owner: model.owner ?? null,
    description: model.description ?? null,
    tags: model.tags ?? [],
    columns: columnsOf(model),
    grains: model.grains ?? [],
    timeColumn: "timeColumn" in kind ? kind.timeColumn : null,
    partitionedBy: model.partitionedBy ?? [],
    clusteredBy: model.clusteredBy ?? [],
    signals: signals.map((signal) => signal.name),
    audits: auditsOf(model),
    dataHash: ownHashes(model).data,
    query: body.type === "query" ? body.template.text.trim() : null,
  };
}

/** Those that the model declares or describes. The others' types only the warehouse knows. */
function columnsOf({ columns = [], columnDescriptions = {} }: Model): ManifestColumn[] {
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  const descriptions = new Map(Object.entries(columnDescriptions));
  return [...new Set([...types.keys(), ...descriptions.keys()])].map((name) => ({
    name,
    type: types.get(name) ?? null,
    description: descriptions.get(name) ?? null,
  }));
}

function auditsOf({ audits }: Model): ManifestAudit[] {
  return audits.map(({ name, blocking, arguments: given, query }, index) => ({
    name,
    occurrence: audits.slice(0, index + 1).filter((other) => other.name === name).length,
    blocking,
    arguments: given,
    query: query?.text.trim() ?? null,
  }));
}
