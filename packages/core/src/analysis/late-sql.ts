// The SQL of models whose queries are only known at run time.
import { type MappedSql, mapped } from "@sqlweft/sql";
import { WeftError } from "../errors.ts";
import { onGateway } from "../gateway/gateways.ts";
import { parentsOf } from "../model/graph.ts";
import type { Model, ModelName, WorkingCopy } from "../model/model.ts";
import { openWorkingCopy } from "../operations/inspect.ts";
import { lastInterval } from "../plan/schema-check.ts";
import { contextFor, type Rendering, runtimeOf } from "../render/renderer.ts";
import type { Services } from "../services.ts";

/** The query, or why there is none, as in "its SQL …". */
export type LateSql =
  | { readonly sql: string; readonly unredacted?: MappedSql }
  | { readonly reason: string; readonly needsWarehouse?: true };

export const NEEDS_WAREHOUSE = { reason: "its SQL needs the warehouse", needsWarehouse: true } as const;

export function isLate({ body }: Model): boolean {
  return body.type === "query" && body.comparable === undefined;
}

/** As for the model's first load, or with `continuesTable` a later one. Model names stay as they are written. */
async function expand(
  services: Services,
  rendering: Rendering,
  model: Model,
  continuesTable = false,
): Promise<LateSql> {
  if (model.body.type !== "query") return { reason: "it has no SQL" };
  const writing = { model: model.name, continuesTable };
  const context = contextFor({ ...rendering, writing }, model.dialect, model);
  const runtime = runtimeOf(rendering, model);
  const redact = (text: string) => runtime.redact?.(text) ?? text;
  try {
    const [query = mapped("")] = await runtime.render(model, model.body.template, context);
    return { sql: redact(query.text), unredacted: query };
  } catch (error) {
    if (services.signal?.aborted || !(error instanceof WeftError)) throw error;
    return { reason: `its SQL could not be rendered: ${redact(error.message).split("\n")[0]}` };
  }
}

export async function expandOffline(everywhere: Services, model: Model, continuesTable = false): Promise<LateSql> {
  const services = onGateway(everywhere, model.gateway);
  // A template may catch the refusal and go on with a guess.
  let hasAsked = false;
  const refuse = async (): Promise<never> => {
    hasAsked = true;
    throw new WeftError("The warehouse is not in use.");
  };
  const executionTime = Date.now();
  const rendering: Rendering = {
    runtimes: services.runtimes,
    engine: services.engine,
    gateway: services.settings.gateway,
    stage: "evaluating",
    interval: lastInterval({ model }, executionTime),
    executionTime,
    sources: { find: () => undefined, columnsOf: refuse, warehouse: { tables: () => [], withSession: refuse } },
  };
  const late = await expand(services, rendering, model, continuesTable);
  return hasAsked ? NEEDS_WAREHOUSE : late;
}

/** Reads the warehouse and never writes it. Throws when it cannot be reached. */
export async function expandOnline(
  services: Services,
  workingCopy: WorkingCopy,
  models: readonly Model[],
): Promise<Map<ModelName, LateSql>> {
  const { scene, renderingOf, isBuilt } = await openWorkingCopy(services, workingCopy, {});
  const found = new Map<ModelName, LateSql>();
  for (const model of models) {
    const member = scene.layout.get(model.name);
    if (!member) continue;
    // A template that asks about a missing table gets an empty answer, and so gives another query than it will.
    const unbuilt = parentsOf(model).find((name) => {
      const parent = scene.layout.get(name);
      return parent && parent.model.kind.name !== "EXTERNAL" && !isBuilt(parent);
    });
    const reason = `${NEEDS_WAREHOUSE.reason}, where this version of ${unbuilt} has no table yet`;
    found.set(model.name, unbuilt ? { reason } : await expand(services, renderingOf(member), model));
  }
  return found;
}
