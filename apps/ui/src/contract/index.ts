// The API between the server and the app. Types only. A call is a POST of its input, as JSON, to /api/NAME.
import type { Problem } from "@sqlweft/core";
import type { CatalogEndpoints } from "./catalog.ts";
import type { HistoryEndpoints } from "./history.ts";
import type { PlanEndpoints } from "./plan.ts";
import type { StatusEndpoints } from "./status.ts";

export type * from "./catalog.ts";
export type * from "./history.ts";
export type * from "./plan.ts";
export type * from "./status.ts";

export interface Endpoints extends StatusEndpoints, CatalogEndpoints, PlanEndpoints, HistoryEndpoints {}

export type Input<Name extends keyof Endpoints> = Endpoints[Name]["input"];
export type Output<Name extends keyof Endpoints> = Endpoints[Name]["output"];

/** The body of every response that is not a success. */
export interface Failure extends Problem {
  /** `busy` passes by itself: another process has the DuckDB file. */
  readonly reason: "busy" | "unauthorized" | "refused" | "project" | "fault";
  /** The errors that `message` sums up. */
  readonly problems: readonly Problem[];
}
