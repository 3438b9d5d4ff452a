import type { Model, StateStore, WorkingCopy } from "@sqlweft/core";
import type { Finished } from "./messages.ts";

/** A run goes by state. A plan that failed never reached it, so its models are those of the working copy. */
export async function findOwners(
  { operation, environment }: Finished,
  state: StateStore,
  workingCopy: Promise<WorkingCopy> | undefined,
): Promise<Map<string, string | undefined>> {
  const entries = (await state.getEnvironments([environment])).get(environment)?.entries ?? [];
  const snapshots = await state.getSnapshots(entries.map(({ snapshot }) => snapshot.id));
  const deployed: Model[] = [...snapshots.values()].map(({ model }) => model);
  const planned = operation === "plan" ? ((await workingCopy)?.models ?? []) : [];
  return new Map([...deployed, ...planned].map(({ name, owner }) => [name, owner]));
}
