// A first plan that does not take over from the tool that manages production says so.
import type { Inventory } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import { keyOf } from "../gateway/location.ts";
import { isIncremental } from "../model/kind.ts";
import type { Planning } from "./context.ts";
import type { Predecessor, Sighting } from "./predecessor.ts";
import type { Plan } from "./types.ts";

const NAMES_SHOWN = 5;

/** Without versioned tables, production's are in the way of a plan that does not take them over. */
export async function refuseBuildingOver(
  { services, isProduction }: Planning,
  predecessor: Predecessor,
): Promise<void> {
  const sighting =
    isProduction && services.settings.virtualEnvironmentMode === "dev_only" && (await predecessor.find());
  if (sighting)
    throw new WeftError(manages(predecessor, sighting), { hint: "To take its tables over: weft plan --adopt" });
}

function manages({ name }: Predecessor, { source }: Sighting): string {
  return `${name} manages prod here: its state is in ${source}.`;
}

export async function withPredecessorNotice(
  { tables, options, isProduction }: Planning,
  predecessor: Predecessor,
  inventory: Inventory,
  plan: Plan,
): Promise<Plan> {
  const { name: tool } = predecessor;
  const views = plan.steps.flatMap((step) => (step.kind === "promote" ? step.views : []));
  const wantsTakeover = options.adopt === true && isProduction;
  const sighting = wantsTakeover ? undefined : await predecessor.find();
  const trace = views.some(({ replaces }) => replaces === "view")
    ? [...inventory].find(([key, { name }]) => !tables.has(key) && predecessor.mayHaveMade(name))?.[1].name
    : undefined;
  if (!sighting && !trace) return plan;

  const found = sighting
    ? manages(predecessor, sighting)
    : `${tool} seems to manage prod here, with tables such as ${trace && keyOf(trace)}, but its state was not found.`;
  const command = sighting
    ? "weft plan --adopt"
    : "set state_connection and state_schema as it has them and use --adopt, or export its state and use --adopt-state FILE";
  const hint = `To take its tables over: ${command}`;
  if (wantsTakeover && !views.some(({ keptAs }) => keptAs)) throw new WeftError(found, { hint });

  const withHistory = plan.payload.snapshots.flatMap(({ name, model: { kind } }) =>
    isIncremental(kind) && (kind.forwardOnly || kind.disableRestatement) ? name : [],
  );
  const more = withHistory.length > NAMES_SHOWN ? ` and ${withHistory.length - NAMES_SHOWN} more` : "";
  const loss =
    withHistory.length > 0 ? `, without the history of ${withHistory.slice(0, NAMES_SHOWN).join(", ")}${more}` : "";
  const replaced = views.some(({ replaces }) => replaces) ? " It replaces that tool's views." : "";
  const message = `${found} This plan for ${plan.environment} builds its models from nothing${loss}.${replaced}`;
  // A pinned table is written to by both tools.
  const records = plan.payload.tables.map((record) =>
    !tables.has(record.key) && inventory.has(record.key) ? { ...record, isShared: true as const } : record,
  );
  return { ...plan, warnings: [{ message, hint }, ...plan.warnings], payload: { ...plan.payload, tables: records } };
}
