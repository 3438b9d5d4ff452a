// Decides, model by model, what a plan keeps of a predecessor's production.
import type { Inventory } from "../environment/warehouse.ts";
import { throwAll, WeftError } from "../errors.ts";
import { keyOf } from "../gateway/location.ts";
import { parentsOf } from "../model/graph.ts";
import { isIncremental, isMaterialized } from "../model/kind.ts";
import type { Model, ModelName } from "../model/model.ts";
import { shellWord } from "../write/schema-policy.ts";
import type { Planning } from "./context.ts";
import type { FormerModel, Succession } from "./predecessor.ts";

/** What a model's readers meet: the same logic, other logic from now on, or other rows. */
type Standing = "same" | "forward" | "changed";

interface Change {
  readonly standing: Standing;
  readonly reason: string;
}

export interface Evidence {
  /** The predecessor's name. */
  readonly tool: string;
  readonly former: ReadonlyMap<ModelName, FormerModel>;
  /** Of the schemas that its tables are in. */
  readonly inventory: Inventory;
  readonly mayLoseHistory: ReadonlySet<ModelName>;
}

export function keepsRows(succession: Succession | undefined): boolean {
  return succession?.outcome === "takenOver" || succession?.outcome === "continued";
}

/** `sorted` has parents first. Throws when history would be lost without leave. */
export function decideSuccessions(
  planning: Planning,
  sorted: readonly Model[],
  { tool, former, inventory, mayLoseHistory }: Evidence,
): Map<ModelName, Succession> {
  const { options, services, inProduction, warnings } = planning;
  const isInPlace = services.settings.virtualEnvironmentMode === "dev_only";
  const standings = new Map<ModelName, Standing>();
  const successions = new Map<ModelName, Succession>();
  const refusals: WeftError[] = [];

  function changeOf(model: Model, was: FormerModel): Change {
    if (was.difference !== undefined) return { standing: "changed", reason: was.difference };
    const formerParents = was.parents.filter((parent) => !model.auditDependsOn?.includes(parent));
    const parents = [...parentsOf(model), ...formerParents];
    for (const standing of ["changed", "forward"] as const) {
      const parent = parents.find((name) => standings.get(name) === standing);
      if (parent === undefined) continue;
      return { standing, reason: `it reads ${parent}, which ${former.has(parent) ? "has changed" : "is new"}` };
    }
    return { standing: "same", reason: "it has not changed" };
  }

  /** Why the rows are of no use, whatever the user wants. */
  function obstacleOf({ table, conflict }: FormerModel): string | undefined {
    if (conflict !== undefined) return conflict;
    if (!table) return `${tool} kept no rows of it`;
    return inventory.get(keyOf(table))?.type === "table" ? undefined : `its table ${keyOf(table)} is missing`;
  }

  function noteLoss({ name, location }: Model, { table }: FormerModel, obstacle: string): void {
    if (inProduction.has(name)) return;
    const isStored = table !== undefined && inventory.has(keyOf(table));
    const fate = isInPlace ? "Its present rows are not kept." : isStored ? `Its rows stay in ${keyOf(table)}.` : "";
    if (mayLoseHistory.has(name)) {
      warnings.push({ message: `${name} is built anew, without its history: ${obstacle}. ${fate}`.trim(), location });
      return;
    }
    const first = isStored ? `Take it over as ${tool} has it, and change it afterwards.` : "Restore the table.";
    refusals.push(
      new WeftError(`${name} would lose its history: ${obstacle}.`, {
        location,
        hint: `${first} To build it anew: weft plan --adopt --allow-destructive-model ${shellWord(name)}`,
      }),
    );
  }

  function decide(model: Model, was: FormerModel): Change & Pick<Succession, "outcome"> {
    const { kind } = model;
    const change = changeOf(model, was);
    const rebuilt = (reason = change.reason) => ({ ...change, outcome: "rebuilt" as const, reason });
    const isSame = change.standing === "same";
    const hasRows = isMaterialized(kind) && kind.name !== "VIEW" && kind.name !== "MANAGED";
    if (!hasRows && !was.hasHistory) {
      if (!isSame) return rebuilt();
      const isKeptUp = kind.name === "MANAGED" || (kind.name === "VIEW" && kind.materialized);
      if (isKeptUp) return rebuilt("the engine computes its rows");
      return { ...change, outcome: "recreated", reason: "it has not changed, and has no rows of its own" };
    }
    const isForward = isIncremental(kind) && (kind.forwardOnly || options.forwardOnly || isInPlace);
    const mayGoOn = was.hasHistory || isForward || (isIncremental(kind) && change.standing === "forward");
    if (!isSame && !mayGoOn) return rebuilt();
    const obstacle = obstacleOf(was);
    // The predecessor's own next run would start such a table from nothing.
    if (was.intervals.length === 0) return rebuilt(obstacle ?? `${tool} has no interval of it loaded`);
    if (obstacle !== undefined) {
      if (was.hasHistory || (isInPlace && isIncremental(kind))) noteLoss(model, was, obstacle);
      return { ...rebuilt(obstacle), standing: isSame && !was.hasHistory ? "same" : "changed" };
    }
    return isSame ? { ...change, outcome: "takenOver" } : { ...change, standing: "forward", outcome: "continued" };
  }

  for (const model of sorted) {
    const { name, kind, copyOf } = model;
    const was = former.get(name);
    if (copyOf !== undefined) {
      standings.set(name, standings.get(copyOf) ?? "same");
    } else if (kind.name === "EXTERNAL" || kind.name === "AUDIT") {
      // Describing a table that was always there changes nothing.
      standings.set(name, was?.difference === undefined ? "same" : "changed");
    } else {
      const isNew = { standing: "changed", outcome: "rebuilt", reason: `${tool}'s prod does not have it` } as const;
      const { standing, outcome, reason } = was ? decide(model, was) : isNew;
      standings.set(name, standing);
      if (!inProduction.has(name)) successions.set(name, { model: name, outcome, reason, from: was?.table });
    }
  }
  throwAll(refusals, `${refusals.length} models would lose their history.`);
  return successions;
}
