import type { Model } from "@sqlweft/core";
import { storedDefinitions } from "../../macros/definitions.ts";
import { isPython, type StoredPython } from "../../python/types.ts";

/** The function of a Python model. With `is_sql`, it is stored as the macro that the model's query calls. */
export function pythonFunctionOf(model: Model): StoredPython | undefined {
  const sources =
    model.body.type === "code" ? [model.body.source] : Object.values(storedDefinitions(model).macros ?? {});
  return sources.filter(isPython).find(({ kind }) => kind === "model");
}
