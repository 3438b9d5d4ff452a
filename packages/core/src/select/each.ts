import type { Model, ModelName } from "../model/model.ts";
import { selectSome } from "../plan/target-models.ts";
import type { Services } from "../services.ts";

/** Every model when there is no selector. Each must match, so that a misspelt one does not pass beside a good one. */
export async function selectEach(
  services: Services,
  flag: string,
  selectors: readonly string[],
  models: readonly Model[],
): Promise<readonly Model[]> {
  const selected = new Set<ModelName>();
  for (const selector of selectors) {
    for (const name of await selectSome(services, flag, [selector], models)) selected.add(name);
  }
  return selectors.length === 0 ? models : models.filter(({ name }) => selected.has(name));
}
