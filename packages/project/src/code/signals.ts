import {
  type ExecutionContext,
  type Interval,
  intersectIntervals,
  type Model,
  mergeIntervals,
  type Signal,
  splitIntoBatches,
  WeftError,
} from "@sqlweft/core";
import { isRecord } from "../models/value.ts";
import type { Parameters } from "./api/arguments.ts";
import { bindArguments, type CallSite, namedArguments } from "./arguments/bind.ts";
import { calling, openStored } from "./definitions.ts";
import { taskTools, toTimeRange } from "./tools.ts";
import type { CodeHost, StoredExtensions, StoredTask } from "./types.ts";
import { describeValue } from "./values/describe.ts";

/** The parts of `missing` that every signal of the model lets through. */
export async function readyIntervals(
  model: Model,
  missing: readonly Interval[],
  context: ExecutionContext,
  host: CodeHost,
): Promise<readonly Interval[]> {
  let ready = missing;
  for (const signal of model.signals ?? []) {
    if (ready.length === 0) break;
    const task = (model.code as StoredExtensions | undefined)?.signals?.[signal.name];
    if (!task) {
      throw new WeftError(`The planned version of ${model.name} has no code for the signal \`${signal.name}\`.`, {
        location: model.location,
        hint: "Define it in signals/, and make a new plan.",
      });
    }
    const units = [...splitIntoBatches(ready, model.schedule.intervalUnit, 1)];
    const scene = { model, context, host };
    const answer =
      "language" in task
        ? await (await import("../python/signals.ts")).askPythonSignal(task, signal, units, scene)
        : await askSignal(task, signal, units, scene);
    if (answer !== true) ready = wholeUnits(units, intersectIntervals(ready, answer || []));
  }
  return ready;
}

export interface SignalScene {
  readonly model: Model;
  readonly context: ExecutionContext;
  readonly host: CodeHost;
}

async function askSignal(task: StoredTask, signal: Signal, units: readonly Interval[], scene: SignalScene) {
  const { model, context, host } = scene;
  const code = await openStored("signal", task, host);
  const args = signalArguments(code.options.args, signal, model);
  const given = { ...taskTools(task, model, context, host), args, model: model.name };
  return calling(code, async () =>
    readAnswer(await code.options.check({ ...given, intervals: units.map(toTimeRange) })),
  );
}

export function signalArguments(
  parameters: Parameters | undefined,
  signal: Signal,
  model: Pick<Model, "dialect" | "location">,
) {
  const { dialect, location } = model;
  const site: CallSite = { callee: `The signal \`${signal.name}\``, noun: "argument", dialect, location };
  return bindArguments(parameters, namedArguments(signal.arguments, site), site);
}

function readAnswer(answer: unknown): boolean | readonly Interval[] {
  if (typeof answer === "boolean") return answer;
  const wrong = (value: unknown) =>
    new WeftError(`A signal's \`check\` returned ${describeValue(value)}.`, {
      hint: "Return true, false, or the intervals that are ready, each with a `start` and an `end` Date.",
    });
  if (!Array.isArray(answer)) throw wrong(answer);
  return answer.map((range: unknown) => {
    if (!isRecord(range) || !(range.start instanceof Date && range.end instanceof Date)) throw wrong(range);
    if (!(range.start <= range.end)) throw wrong(range);
    return { start: range.start.getTime(), end: range.end.getTime() };
  });
}

/** An interval that is only partly ready is not ready. Both lists are in order. */
function wholeUnits(units: readonly Interval[], allowed: readonly Interval[]): Interval[] {
  let index = 0;
  return mergeIntervals(
    units.filter((unit) => {
      while ((allowed[index]?.end ?? Infinity) < unit.end) index++;
      return (allowed[index]?.start ?? Infinity) <= unit.start;
    }),
  );
}
