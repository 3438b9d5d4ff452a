import { type CustomKind, type Model, type SourceLocation, WeftError } from "@sqlweft/core";
import type { LoadContext } from "../models/context.ts";
import { nonEmpty } from "../models/properties.ts";
import { didYouMean } from "../models/scalars.ts";
import { calling } from "./definitions.ts";
import { codeFiles } from "./files.ts";
import { materializationProperties, openPackage } from "./materializations.ts";
import { type Found, readNamed } from "./read.ts";
import { signalArguments } from "./signals.ts";
import { storeTask } from "./task.ts";
import type { StoredExtensions, StoredTask } from "./types.ts";

/** Checks a model's signals and materialization, and stores their code with it. */
export type AttachExtensions = (model: Model) => Promise<Model>;

export async function loadExtensions(context: LoadContext): Promise<AttachExtensions> {
  const { project } = context;
  const signals = await readNamed(project, "signal", codeFiles(project, "signal"));
  const materializations = await readNamed(project, "materialization", codeFiles(project, "materialization"));

  function findSignal(name: string, location: SourceLocation): Found<"signal"> {
    const found = signals.get(name);
    if (found) return found;
    throw new WeftError(`There is no signal named \`${name}\`.`, {
      location,
      hint:
        didYouMean(name, signals.keys()) ??
        `Write \`export const ${name} = signal({ … })\` in a TypeScript file in signals/.`,
    });
  }

  async function checkMaterialization(kind: CustomKind, model: Model): Promise<Found<"materialization"> | undefined> {
    const name = kind.materialization;
    const location = placeOf("materialization", name, model);
    const local = materializations.get(name.toLowerCase());
    const code = local ?? (await openPackage(name, { roots: [project.root] }, location));
    if (!code) {
      throw new WeftError(`There is no materialization named \`${name}\`.`, {
        location,
        hint:
          didYouMean(name, materializations.keys()) ??
          "Export it from a TypeScript file in materializations/, or install the npm package of that name.",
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
    const tasks: Record<string, StoredTask> = {};
    const data = { ...model.uses?.data };
    const metadata = { ...model.uses?.metadata };
    for (const signal of model.signals ?? []) {
      const location = placeOf("signals", signal.name, model);
      const found = findSignal(signal.name, location);
      signalArguments(found.options.args, signal, { dialect: model.dialect, location });
      const { digest, source } = storeTask(found, context);
      tasks[signal.name] = source;
      metadata[`signal ${signal.name}`] = digest;
    }
    const local = model.kind.name === "CUSTOM" ? await checkMaterialization(model.kind, model) : undefined;
    if (local) data[`materialization ${local.name}`] = local.digest;
    const code: StoredExtensions = { signals: nonEmpty(tasks), materialization: local?.stored };
    const files = [...Object.values(tasks), ...(local ? [local.stored] : [])].flatMap(({ program }) => program.files);
    return {
      ...model,
      code,
      uses: { data: nonEmpty(data), metadata: nonEmpty(metadata) },
      otherFiles: nonEmpty([...new Set([...(model.otherFiles ?? []), ...files.map(({ path }) => path)])]),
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
