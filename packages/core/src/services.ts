import type { Engine } from "./engine/contract.ts";
import type { Emit } from "./events.ts";
import type { Runtime } from "./model/runtime.ts";
import type { Settings } from "./settings.ts";
import type { StateStore } from "./state/store.ts";

/** What the application hands to core's operations. */
export interface Services {
  readonly engine: Engine;
  readonly state: StateStore;
  /** By `Scope.format`. */
  readonly runtimes: Readonly<Record<string, Runtime>>;
  readonly settings: Settings;
  readonly emit: Emit;
  /** Aborting cancels running queries; what had finished stays recorded. */
  readonly signal?: AbortSignal | undefined;
}
