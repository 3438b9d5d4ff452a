// SQLMesh's prod, model by model, beside the working copy.
import {
  type FormerModel,
  type FormerProduction,
  type Model,
  type Problem,
  type Services,
  WeftError,
} from "@sqlweft/core";
import type { Configuration, ProjectConfig } from "../config/types.ts";
import { type LoadedProject, openContext } from "../load.ts";
import { contextOn, type LoadContext, NATIVE_FORMAT } from "../models/context.ts";
import { compareModel, uncompared } from "./compare/model.ts";
import { modelNameOf, tableOf } from "./state/names.ts";
import type { Deployment, StoredNode } from "./state/records.ts";

const WITHOUT_TABLE = ["EMBEDDED", "EXTERNAL", "AUDIT"];
const NAMES_SHOWN = 5;

export interface Surroundings {
  readonly configuration: Configuration;
  readonly workingCopy: LoadedProject;
  readonly services: Services;
}

export async function compareProduction(
  deployment: Deployment,
  models: readonly Model[],
  { configuration, workingCopy, services }: Surroundings,
): Promise<FormerProduction> {
  const { source } = deployment;
  if (!deployment.isFinalized) {
    throw new WeftError(`SQLMesh's last plan for prod has not finished, by its state in ${source}.`, {
      hint: "Wait for it, or finish it with `sqlmesh plan`. Until then its views and its state may disagree.",
    });
  }
  const engineOf = (gateway?: string) => (gateway && services.gateways?.engineOf(gateway)) || services.engine;
  const contexts = new Map<ProjectConfig, LoadContext>();
  async function contextOf({ name, gateway }: Model): Promise<LoadContext> {
    const { projects } = configuration;
    const project = projects.find(({ root }) => root === workingCopy.roots?.get(name)) ?? projects[0];
    const context = contexts.get(project) ?? (await openContext(project, services.engine.defaultCatalog, [], []));
    contexts.set(project, context);
    return contextOn({ ...context, catalogOf: (other) => engineOf(other).defaultCatalog }, gateway);
  }
  function gatewayOf({ gateway }: StoredNode): string | undefined {
    const name = gateway?.toLowerCase();
    return name && name !== configuration.gateway && services.gateways?.names.includes(name) ? name : undefined;
  }

  const byName = new Map(models.map((model) => [model.name, model]));
  const deployed = deployment.models.filter(({ node }) => node.source_type !== "audit");
  // A model on another gateway may be named with its catalog or without.
  const names = new Map(
    deployed.map(({ entry, node }) => {
      const whole = modelNameOf(entry.name, services.engine.defaultCatalog);
      return [entry.name, byName.has(whole) ? whole : modelNameOf(entry.name, node.default_catalog)];
    }),
  );
  const former = new Map<string, FormerModel>();
  for (const { entry, node, intervals } of deployed) {
    const model = byName.get(names.get(entry.name) ?? "");
    if (!model) continue;
    const gateway = gatewayOf(node);
    const engine = engineOf(gateway);
    const home = gateway ? engine.defaultCatalog : node.default_catalog;
    const name = tableOf(entry, home, engine.capabilities.maxIdentifierBytes);
    const table = WITHOUT_TABLE.includes(node.kind.name) ? undefined : { ...name, ...(gateway && { gateway }) };
    const comparing = { table, formerGateway: gateway, engine, signal: services.signal };
    const { forward_only, disable_restatement, name: kind } = node.kind;
    former.set(model.name, {
      table,
      intervals,
      parents: entry.parents.flatMap((parent) => names.get(parent.name) ?? []),
      hasHistory: Boolean(forward_only || disable_restatement) || kind.startsWith("SCD_TYPE_2"),
      ...(model.format === NATIVE_FORMAT
        ? await compareModel(node, model, { ...comparing, context: await contextOf(model) })
        : uncompared(node, model)),
    });
  }
  const left = deployed.flatMap(({ entry, node }) => {
    const name = names.get(entry.name) ?? entry.name;
    return byName.has(name) || WITHOUT_TABLE.includes(node.kind.name) ? [] : [name];
  });
  const mode = deployed[0]?.entry.virtual_environment_mode ?? services.settings.virtualEnvironmentMode;
  return { source, mode, models: former, warnings: warningsFor(deployment, mode, left) };
}

function listed(names: readonly string[]): string {
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  return names.toSorted().slice(0, NAMES_SHOWN).join(", ") + more;
}

function warningsFor(
  { otherEnvironments, exportedAt, source }: Deployment,
  mode: FormerProduction["mode"],
  left: readonly string[],
): Problem[] {
  const warnings: Problem[] = [
    mode === "full"
      ? {
          message: "SQLMesh keeps its state and tables, and does not learn of this takeover.",
          hint: "Stop its scheduler and its deployments first: a later `sqlmesh plan` can point views back at its tables.",
        }
      : {
          message: "With virtual_environment_mode dev_only, prod's tables are taken over where they are.",
          hint: "Do not run SQLMesh against this warehouse again: it would write to them, and may drop them.",
        },
  ];
  if (exportedAt !== undefined) {
    warnings.push({
      message: `${source} was exported at ${exportedAt}. Intervals that SQLMesh loaded later will be loaded again.`,
      hint: "If it has run since, export again: a model that only appends would get those rows twice.",
    });
  }
  if (left.length > 0) {
    warnings.push({ message: `Not in this plan, and so left as SQLMesh has them: ${listed(left)}.` });
  }
  if (otherEnvironments.length > 0) {
    warnings.push({
      message: `Only prod is taken over. SQLMesh also has: ${listed(otherEnvironments)}.`,
      hint: "Remove them with `sqlmesh invalidate NAME --sync` before Weft uses those names.",
    });
  }
  return warnings;
}
