// A plan for a warehouse whose production another tool manages.
import { type Inventory, takeInventory } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import { keyOf } from "../gateway/location.ts";
import { viewFor } from "../gateway/placement.ts";
import { readersOf } from "../gateway/readers.ts";
import { isIncremental } from "../model/kind.ts";
import type { Model } from "../model/model.ts";
import { PRODUCTION } from "../state/types.ts";
import type { Target } from "./assemble.ts";
import type { Planning } from "./context.ts";
import type { FormerProduction, Predecessor, Takeover } from "./predecessor.ts";
import { checkSchemas } from "./schema-check.ts";
import { decideSuccessions, keepsRows } from "./succession.ts";
import { select } from "./target-models.ts";
import type { Plan } from "./types.ts";

/** Undefined when the predecessor has no production. */
export async function beginTakeover(
  planning: Planning,
  predecessor: Predecessor,
  models: readonly Model[],
): Promise<Takeover | undefined> {
  const { services, options, warnings, inProduction } = planning;
  const originals = models.filter(({ copyOf }) => copyOf === undefined);
  if (originals.every(({ name }) => inProduction.has(name))) {
    if (!(await predecessor.find())) return undefined;
    const message = `Weft's prod has every model already, so nothing is taken over from ${predecessor.name}.`;
    warnings.push({ message, hint: "To drop what Weft has built and start again: weft destroy" });
    return undefined;
  }
  const production = await predecessor.read(originals);
  if (!production) return undefined;
  const { name: tool } = predecessor;
  const { mode, models: former } = production;
  if (mode !== services.settings.virtualEnvironmentMode) {
    throw new WeftError(`${tool} built prod with virtual_environment_mode ${mode}, and the project has the other.`, {
      hint: `Set virtual_environment_mode to ${mode}.`,
    });
  }
  const coming = originals.filter(({ name }) => !inProduction.has(name));
  const inventory = await takeInventory(
    services,
    coming.flatMap((model) => {
      const table = former.get(model.name)?.table;
      return table ? [table, viewFor(services, model, PRODUCTION)] : [];
    }),
  );
  await checkStateIsCurrent(planning, tool, production, coming, inventory);
  warnings.push(...production.warnings);
  const mayLoseHistory = await select(services, options.allowDestructiveModels, models);
  const successions = decideSuccessions(planning, models, { tool, former, inventory, mayLoseHistory });
  return { tool, former, successions };
}

/** State of another warehouse names tables that are not here, and old state names tables that production has left. */
async function checkStateIsCurrent(
  { services }: Planning,
  tool: string,
  { source, mode, models: former }: FormerProduction,
  models: readonly Model[],
  inventory: Inventory,
): Promise<void> {
  const named = models.flatMap((model) => {
    const table = former.get(model.name)?.table;
    return table ? [{ model, table, view: keyOf(viewFor(services, model, PRODUCTION)) }] : [];
  });
  const [first] = named;
  if (first && !named.some(({ table }) => inventory.has(keyOf(table)))) {
    throw new WeftError(`None of the tables named in ${source} is in this warehouse, such as ${keyOf(first.table)}.`, {
      hint: `Check that the gateway is the one that ${tool} uses, and that the state is that gateway's.`,
    });
  }
  // Only these engines list every reader, and switch all views or none.
  if (mode === "dev_only" || !services.engine.capabilities.transactions) return;
  const atHome = named.filter(({ table, view }) => !table.gateway && inventory.get(view)?.type === "view");
  const edges = await readersOf(
    services,
    atHome.map(({ table }) => table).filter((table) => inventory.has(keyOf(table))),
  );
  const reading = new Set(edges.map(({ view, reads }) => JSON.stringify([keyOf(view), keyOf(reads)])));
  const stray = atHome.find(({ table, view }) => !reading.has(JSON.stringify([view, keyOf(table)])));
  if (!stray) return;
  throw new WeftError(`The view ${stray.view} does not read ${keyOf(stray.table)}, the table named in ${source}.`, {
    location: stray.model.location,
    hint: `If ${tool} has deployed since, give its present state. If the view was changed by hand, drop it.`,
  });
}

/** Adds what becomes of each model. Throws when a model's policy refuses what its query does to the rows it keeps. */
export async function withTakeover(planning: Planning, takeover: Takeover, target: Target, plan: Plan): Promise<Plan> {
  const { layout, versioning } = target;
  const successions = [...takeover.successions.values()];
  const inherited = new Map(
    successions.flatMap((succession) => {
      const { model, from, outcome } = succession;
      const kind = layout.get(model)?.model.kind;
      const goesOn = from && kind && keepsRows(succession) && isIncremental(kind);
      return goesOn ? [[model, { table: from, keepsTypes: outcome === "takenOver" }] as const] : [];
    }),
  );
  const changes = await checkSchemas(planning, layout, versioning.inventory, {
    revised: new Set(inherited.keys()),
    copied: [],
    inherited,
    allowance: (model) => ({
      destructive: plan.payload.allowDestructive.includes(model),
      additive: plan.payload.allowAdditive.includes(model),
    }),
  }).catch((error: unknown) => {
    const isPolicy = error instanceof WeftError && error.hint?.includes("--allow-");
    if (!isPolicy || successions.every(({ outcome }) => outcome !== "continued")) throw error;
    const first = `Take the project over as ${takeover.tool} has it, which keeps the types that ${takeover.tool} chose, and change it afterwards.`;
    throw new WeftError(error.message, { location: error.location, hint: `${first} ${error.hint}`, cause: error });
  });
  const models = successions.map((succession) => {
    const schemaChanges = changes.get(succession.model);
    return schemaChanges?.length ? { ...succession, schemaChanges } : succession;
  });
  return { ...plan, takeover: { from: takeover.tool, models } };
}
