import type { Column, Model, ModelName, Rendering, Session } from "@sqlweft/core";
import type { TestHost } from "../types.ts";
import { type KnownColumns, knownColumns } from "./known-columns.ts";

/** A session on a test connection, and the project as seen from there. */
export interface Bench {
  readonly session: Session;
  readonly rendering: Pick<Rendering, "runtimes" | "engine" | "gateway" | "stage">;
  readonly models: ReadonlyMap<ModelName, Model>;
  columnsOf(name: ModelName): Promise<readonly Column[] | undefined>;
}

export type UseBench = <T>(gateway: string | undefined, work: (bench: Bench) => Promise<T>) => Promise<T>;

/** Each test gets a fresh session, and what was learnt about columns lasts for all of them. */
export function benchesOf(host: TestHost, all: readonly Model[]): UseBench {
  const { engine: warehouse, runtimes, settings, signal } = host.services;
  const models = new Map(all.map((model) => [model.name, model]));
  const learnt = new Map<string | undefined, KnownColumns>();
  return async (gateway, work) => {
    const engine = await host.testEngine(gateway);
    const known = learnt.get(gateway) ?? new Map();
    learnt.set(gateway, known);
    const rendering: Bench["rendering"] = {
      runtimes,
      gateway: settings.gateway,
      stage: "testing",
      // Models are named relative to the warehouse's catalog.
      engine: {
        dialect: engine.dialect,
        defaultCatalog: warehouse.defaultCatalog,
        quoteName: (name) => engine.quoteName(name),
      },
    };
    return engine.withSession(
      (session) => {
        const bench: Bench = { session, rendering, models, columnsOf: (name) => knownColumns(bench, known, name) };
        return work(bench);
      },
      { signal },
    );
  };
}
