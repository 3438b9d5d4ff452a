import type { Model } from "@sqlweft/core";
import type { LoadedDbtProject } from "@sqlweft/dbt";
import type { LoadedProject } from "@sqlweft/project";

/** The models with all their descriptions, for showing. Never for planning: descriptions are hashed. */
export function describedModels({ models, descriptions }: LoadedProject & Partial<LoadedDbtProject>): Model[] {
  return models.map((model) => ({ ...model, ...descriptions?.get(model.name) }));
}
