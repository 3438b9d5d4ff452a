import { type CustomKind, type Model, type Signal, type SourceLocation, WeftError } from "@sqlweft/core";
import type { LoadContext } from "../models/context.ts";
import { nonEmpty } from "../models/properties.ts";
import { didYouMean } from "../models/scalars.ts";
import type { PythonTask, StoredPython } from "../python/types.ts";
import { calling } from "./definitions.ts";
import { codeFiles, pythonFiles, usesPython } from "./files.ts";
import { materializationProperties, openPackage } from "./materializations.ts";
import { readNamed } from "./read.ts";
import { signalArguments } from "./signals.ts";
import { storeTask } from "./task.ts";
import type { StoredCode, StoredExtensions, StoredTask } from "./types.ts";

/** Checks a model's signals and materialization, and stores their code with it. */
export type AttachExtensions = (model: Model) => Promise<Model>;

interface Materialization {
  readonly name: string;
  /** Absent for an installed package's. */
  readonly digest?: string;
  readonly stored: StoredCode | StoredPython;
}

/** Checks one use of a signal, and gives what to store for it. */
export type SignalCode = (
  signal: Signal,
  site: Pick<Model, "dialect" | "location">,
) => { digest: string; source: StoredTask | PythonTask };

async function loadSignals(context: LoadContext): Promise<Map<string, SignalCode>> {
  const { project } = context;
  const written = await readNamed(project, "signal", codeFiles(project, "signal"));
  const signals = new Map<string, SignalCode>();
  for (const [name, found] of written) {
    signals.set(name, (signal, site) => {
      signalArguments(found.options.args, signal, site);
      return storeTask(found, context);
    });
  }
  const files = pythonFiles(project, "signal");
  if (files.length === 0) return signals;
  const { readPythonSignals } = await import("../python/signals.ts");
  return new Map([
    ...signals,
    ...(await readPythonSignals(files, context, (name) => written.get(name)?.stored.location)),
  ]);
}

export async function loadExtensions(context: LoadContext): Promise<AttachExtensions> {
  const { project } = context;
  const signals = await loadSignals(context);
  const materializations = await readNamed(project, "materialization", codeFiles(project, "materialization"));

  function findSignal(name: string, location: SourceLocation): SignalCode {
    const found = signals.get(name);
    if (found) return found;
    throw new WeftError(`There is no signal named \`${name}\`.`, {
      location,
      hint:
        didYouMean(name, signals.keys()) ??
        `Write \`export const ${name} = signal({ … })\` in a TypeScript file in signals/, or \`@signal()\` in a Python one.`,
    });
  }

  const pythonOnes = pythonFiles(project, "materialization");
  const inPython =
    pythonOnes.length > 0
      ? await (await import("../python/read.ts")).readNamedPython(
          project,
          "materialization",
          pythonOnes,
          (name) => materializations.get(name)?.stored.location,
        )
      : undefined;

  async function findInPython(name: string, location: SourceLocation): Promise<Materialization | undefined> {
    const local = inPython?.get(name);
    if (local || !usesPython(project)) return local;
    const stored = await (await import("../python/materializations.ts")).findInstalled(project, name, location);
    return stored && { name, stored };
  }

  /** Undefined for an npm package. */
  async function checkMaterialization(kind: CustomKind, model: Model): Promise<Materialization | undefined> {
    const name = kind.materialization;
    const location = placeOf("materialization", name, model);
    const local = materializations.get(name.toLowerCase());
    const code = local ?? (await openPackage(name, { roots: [project.root] }, location));
    if (!code) {
      const python = await findInPython(name.toLowerCase(), location);
      if (python) return python;
      throw new WeftError(`There is no materialization named \`${name}\`.`, {
        location,
        hint:
          didYouMean(name, [...materializations.keys(), ...(inPython?.keys() ?? [])]) ??
          "Define it in a TypeScript or Python file in materializations/, or install the npm or Python package that has it.",
      });
    }
    const properties = materializationProperties(code.options.properties, kind, { dialect: model.dialect, location });
    const refusal = (error: unknown) =>
      new WeftError(`The materialization \`${name}\` refuses this model: ${code.explain(error).message}`, {
        location,
        cause: error,
      });
    await calling({ explain: refusal }, () => code.options.validate?.(properties));
    return local;
  }

  return async (model) => {
    const tasks: Record<string, StoredTask | PythonTask> = {};
    const data = { ...model.uses?.data };
    const metadata = { ...model.uses?.metadata };
    for (const signal of model.signals ?? []) {
      const location = placeOf("signals", signal.name, model);
      const { digest, source } = findSignal(signal.name, location)(signal, { dialect: model.dialect, location });
      tasks[signal.name] = source;
      metadata[`signal ${signal.name}`] = digest;
    }
    const local = model.kind.name === "CUSTOM" ? await checkMaterialization(model.kind, model) : undefined;
    if (local?.digest) data[`materialization ${local.name}`] = local.digest;
    const code: StoredExtensions = { signals: nonEmpty(tasks), materialization: local?.stored };
    const files = [...Object.values(tasks), ...(local ? [local.stored] : [])].flatMap(({ program }) =>
      program.files.filter(({ text }) => text !== "").map(({ path }) => path),
    );
    return {
      ...model,
      code,
      uses: { data: nonEmpty(data), metadata: nonEmpty(metadata) },
      otherFiles: nonEmpty([...new Set([...(model.otherFiles ?? []), ...files])]),
    };
  };
}

/** The line that names a signal or a materialization, when the model's own file does. */
function placeOf(property: string, name: string, { sourceText, location }: Model): SourceLocation {
  const text = sourceText.toLowerCase();
  const key = text.search(new RegExp(`\\b${property}\\b`));
  const offset = key < 0 ? -1 : text.indexOf(name.toLowerCase(), key + property.length);
  if (offset < 0) return location;
  const lines = text.slice(0, offset).split("\n");
  return { file: location.file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
