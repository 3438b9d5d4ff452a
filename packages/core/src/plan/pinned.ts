import { keyOf } from "../gateway/location.ts";
import { tableFor } from "../gateway/placement.ts";
import type { Model } from "../model/model.ts";
import type { Planning } from "./context.ts";

/** The version in the name of a pinned table. Where a predecessor's table has that name, Weft's stands beside it. */
export function pinnedVersion({ services, tables, takeover }: Planning, model: Model): string | undefined {
  const version = model.physicalVersion;
  if (version === undefined) return undefined;
  const beside = `${version}_weft`;
  const keyFor = (chosen: string) => keyOf(tableFor(services, model, chosen, false));
  const taken = takeover?.successions.get(model.name)?.from;
  return tables.has(keyFor(beside)) || (taken && keyOf(taken) === keyFor(version)) ? beside : version;
}
