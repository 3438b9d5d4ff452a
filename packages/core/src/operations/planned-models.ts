import { loadLayout, modelsOf, requireEnvironment } from "../environment/layout.ts";
import type { Model } from "../model/model.ts";
import { environmentName } from "../snapshot/naming.ts";
import type { StateStore } from "../state/store.ts";
import { withoutCopies } from "../transfer/copies.ts";

/** The models that a run of this environment would use, parents first. */
export async function plannedModels(state: StateStore, environment: string): Promise<Model[]> {
  const planned = await requireEnvironment(state, environmentName(environment));
  return withoutCopies(modelsOf(await loadLayout(state, planned)));
}
