import { readyIntervals } from "../build/signals.ts";
import { requireEnvironment } from "../environment/layout.ts";
import { parentsOf } from "../model/graph.ts";
import type { ModelName } from "../model/model.ts";
import { resolveTimes } from "../plan/context.ts";
import type { Services } from "../services.ts";
import { environmentName } from "../snapshot/naming.ts";
import { PRODUCTION } from "../state/types.ts";
import { type Interval, subtractIntervals } from "../time/index.ts";
import { findDue, type RunSelection, scopeOf } from "./due.ts";

export interface MissingIntervals {
  readonly model: ModelName;
  readonly missing: readonly Interval[];
  /** The part that a run would compute now. */
  readonly ready: readonly Interval[];
}

/** What a run would find to do. Signals are asked unless `signals` is false. */
export async function checkIntervals(
  services: Services,
  options: RunSelection & { readonly signals?: boolean | undefined },
): Promise<MissingIntervals[]> {
  const { state } = services;
  const environment = await requireEnvironment(state, environmentName(options.environment));
  const scope = await scopeOf(services, environment, { ...options, noAutoUpstream: true }, resolveTimes(options));
  const production = (await state.getEnvironments([PRODUCTION])).get(PRODUCTION);
  const { tasks, held } = findDue(scope, await state.getTables(), production);
  const missingByModel = new Map(tasks.map(({ member, intervals }) => [member.model.name, intervals]));
  const scene = { services, environment: environment.name, layout: scope.layout, executionTime: scope.executionTime };
  const report: MissingIntervals[] = [];
  for (const [name, { model }] of scope.layout) {
    const upstream = parentsOf(model).flatMap((parent) => held.get(parent) ?? []);
    const missing = missingByModel.get(name) ?? [];
    const ready = options.signals === false ? missing : await readyIntervals(scene, model, missing, upstream);
    held.set(name, subtractIntervals([...upstream, ...(held.get(name) ?? []), ...missing], ready));
    if (missing.length > 0) report.push({ model: name, missing, ready });
  }
  return report;
}
