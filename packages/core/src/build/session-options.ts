import type { Properties, SessionOptions } from "../engine/contract.ts";
import type { Model } from "../model/model.ts";
import type { Services } from "../services.ts";

const warned = new WeakMap<Model, Set<string>>();

/** For the session that builds a model. A setting that the engine lacks gets one warning, however many batches run. */
export function sessionOptions(services: Services, model: Model, properties: Properties | undefined): SessionOptions {
  function onUnknownProperty(key: string): void {
    const keys = warned.get(model) ?? new Set();
    if (keys.has(key)) return;
    warned.set(model, keys.add(key));
    const message = `${services.engine.dialect} has no setting \`${key}\`, so that session property of ${model.name} has no effect.`;
    services.emit({ type: "warning", message, location: model.location });
  }
  return { signal: services.signal, properties, onUnknownProperty };
}
