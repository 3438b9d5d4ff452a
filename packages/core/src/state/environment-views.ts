import { shownKeyOf } from "../environment/layout.ts";
import { keyOf } from "../gateway/location.ts";
import type { Environment, TableKey } from "./types.ts";

/** All that work in one environment needs to know of the others. It is far smaller than their records. */
export interface EnvironmentViews extends Pick<Environment, "name" | "home"> {
  /** Each view, by `keyOf`, and the table that it reads. */
  readonly views: readonly (readonly [view: string, table: TableKey])[];
}

export function viewsIn({ entries }: Environment): EnvironmentViews["views"] {
  return entries.flatMap((entry) => (entry.view ? [[keyOf(entry.view), shownKeyOf(entry)] as const] : []));
}
