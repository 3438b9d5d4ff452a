import type { Layout } from "../environment/layout.ts";
import { parentsOf } from "../model/graph.ts";
import type { ModelName } from "../model/model.ts";

export interface BuildOrder {
  /** What each model waits for: its parents, and the models that its audits read. */
  readonly waitsFor: ReadonlyMap<ModelName, readonly ModelName[]>;
  /** Their audits read models that wait for them, so those audits run once everything is built. */
  readonly auditedLast: ReadonlySet<ModelName>;
}

export function buildOrder(layout: Layout): BuildOrder {
  const inLayout = (name: ModelName) => layout.has(name);
  const waitsFor = new Map([...layout].map(([name, { model }]) => [name, parentsOf(model).filter(inLayout)]));
  const auditedLast = new Set<ModelName>();
  for (const [name, { model }] of layout) {
    const read = model.auditDependsOn?.filter((other) => other !== name && inLayout(other)) ?? [];
    if (read.length === 0) continue;
    const reached = new Set(read);
    for (const other of reached) for (const next of waitsFor.get(other) ?? []) reached.add(next);
    if (reached.has(name)) auditedLast.add(name);
    else waitsFor.get(name)?.push(...read);
  }
  return { waitsFor, auditedLast };
}
