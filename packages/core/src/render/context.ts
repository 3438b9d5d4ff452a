import type { Layout } from "../environment/layout.ts";
import { withWarehouse } from "../environment/warehouse.ts";
import { localLayout } from "../gateway/local-layout.ts";
import type { Model } from "../model/model.ts";
import type { ExecutionContext } from "../model/runtime.ts";
import type { Services } from "../services.ts";
import { contextFor, prepareText, type Rendering } from "./renderer.ts";

export type Moment = Pick<Rendering, "environment" | "stage" | "interval" | "executionTime" | "sources">;

export function renderingFor({ runtimes, engine, settings }: Services, moment: Moment): Rendering {
  return { runtimes, engine, gateway: settings.gateway, ...moment };
}

/** For a model's code and signals. Their queries get a session of their own. */
export function executionContext(
  services: Services,
  rendering: Rendering,
  layout: Layout,
  model: Model,
): ExecutionContext {
  return {
    ...contextFor(rendering, model.dialect, model),
    engineDialect: services.engine.dialect,
    signal: services.signal,
    isModel: (name) => (localLayout(services, layout).get(name)?.model.kind.name ?? "EXTERNAL") !== "EXTERNAL",
    async query(sql) {
      const { text } = await prepareText(rendering, model, sql);
      return withWarehouse(services, (session) => session.query(text));
    },
  };
}
