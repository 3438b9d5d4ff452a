import { type Interval, type Signal, type SourceLocation, WeftError } from "@sqlweft/core";
import type { SignalCode } from "../code/extensions.ts";
import type { SignalScene } from "../code/signals.ts";
import type { LoadContext } from "../models/context.ts";
import { didYouMean } from "../models/scalars.ts";
import { invoke } from "./invoke.ts";
import { type FoundPython, readNamedPython } from "./read.ts";
import { storePythonTask, taskAnswers, taskParameters } from "./task.ts";
import type { PythonTask } from "./types.ts";

/** Whether all of `intervals` are ready or none, or else those that are. */
export function askPythonSignal(
  task: PythonTask,
  signal: Signal,
  intervals: readonly Interval[],
  scene: SignalScene,
): Promise<boolean | Interval[]> {
  const { model, context, host } = scene;
  const parameters = { ...taskParameters(task, model, context), intervals, arguments: signal.arguments };
  const answers = taskAnswers(task, { ...scene, query: context.query, columnsOf: context.columnsOf });
  return invoke("signal", task, host, parameters, answers);
}

export async function readPythonSignals(
  files: readonly string[],
  context: LoadContext,
  taken: (name: string) => SourceLocation | undefined,
): Promise<[string, SignalCode][]> {
  return [...(await readNamedPython(context.project, "signal", files, taken))].map(([name, found]) => [
    name,
    (signal, { location }) => {
      checkArguments(found, signal, location);
      return storePythonTask(found, context);
    },
  ]);
}

function checkArguments(found: FoundPython, signal: Signal, location: SourceLocation): void {
  const parameters = found.parameters.slice(1).filter(({ name }) => name !== "context");
  const names = parameters.map(({ name }) => name.toLowerCase());
  const unknown = Object.keys(signal.arguments).find((name) => !names.includes(name));
  if (unknown !== undefined && !found.takesAnyKeyword) {
    throw new WeftError(`The signal \`${signal.name}\` has no argument \`${unknown}\`.`, {
      location,
      hint: didYouMean(unknown, names) ?? `It takes ${names.join(", ") || "none"}.`,
    });
  }
  const missing = parameters.find(({ name, isRequired }) => isRequired && !(name.toLowerCase() in signal.arguments));
  if (missing) {
    const hint = `Write \`${signal.name}(${missing.name} := …)\`.`;
    throw new WeftError(`The signal \`${signal.name}\` needs \`${missing.name}\`.`, { location, hint });
  }
}
