import { WeftError } from "@sqlweft/core";
import type { LoadContext } from "./context.ts";
import { OBJECT_PROPERTIES } from "./defaults.ts";
import { KIND_PROPERTIES, TOP_LEVEL_KIND_PROPERTIES } from "./incremental-kinds.ts";
import { nameLocationOf, type Properties, rejectUnknown } from "./properties.ts";
import { SCHEDULE_PROPERTIES } from "./schedule.ts";

const MODEL_PROPERTIES = [
  ...["name", "kind", "dialect", "project", "enabled", "gateway", "blueprints", "depends_on", "columns"],
  ...["owner", "description", "column_descriptions", "tags", "grain", "grains", "references", "stamp"],
  ...["audits", "signals", "grants", "grants_target_layer", "ignored_rules", "formatting"],
  ...["partitioned_by", "clustered_by", "table_format", "storage_format", "physical_version"],
  // Queries are never rewritten, so `optimize_query` changes nothing whichever way it is set.
  ...["optimize_query", "validate_query"],
  ...SCHEDULE_PROPERTIES,
  ...OBJECT_PROPERTIES,
  ...TOP_LEVEL_KIND_PROPERTIES,
];

export function checkModelProperties(properties: Properties, context: LoadContext): void {
  for (const [name, property] of properties) {
    if (MODEL_PROPERTIES.includes(name)) continue;
    const kinds = Object.entries(KIND_PROPERTIES).filter(([, names]) => names.includes(name));
    const kind = name === "path" || name === "csv_settings" ? "SEED" : name === "materialized" ? "VIEW" : kinds[0]?.[0];
    if (!kind) continue;
    throw new WeftError(`\`${name}\` is a property of the kind, not of the model.`, {
      location: nameLocationOf(property),
      hint: `Move it inside the kind's brackets: \`kind ${kind} (${name} …)\`.`,
    });
  }
  rejectUnknown(properties, MODEL_PROPERTIES, "a model");
  const validateQuery = properties.get("validate_query");
  if (validateQuery) {
    context.warn({
      message: "`validate_query` has no effect: the engine checks every query.",
      location: nameLocationOf(validateQuery),
      hint: "Remove it.",
    });
  }
}
