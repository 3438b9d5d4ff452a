import { join } from "node:path";
import type { Model, WeftError } from "@sqlweft/core";
import { listFiles } from "../files/list.ts";
import { readText } from "../files/text.ts";
import { buildModels } from "./build.ts";
import { openModelCache } from "./cache.ts";
import { collectingErrors, expanderFor, type LoadContext } from "./context.ts";
import { parseModelFile } from "./model-file.ts";
import type { Expand } from "./value-macros.ts";

/** The models of the SQL files in models/. */
export async function loadModelFiles(context: LoadContext, errors: WeftError[]): Promise<Model[]> {
  const { root, dialect, ignorePatterns } = context.project;
  const expand: Expand = (template) => expanderFor(context, { dialect }).expandHeader(template);
  const cache = openModelCache(context);

  async function build(file: string, text: string): Promise<Model[]> {
    let hasWarned = false;
    const warn: LoadContext["warn"] = (problem) => {
      hasWarned = true;
      context.warn(problem);
    };
    const definition = await parseModelFile(text, file, dialect, expand);
    const built = definition ? await buildModels(definition, { ...context, warn }) : [];
    // A warning has to be given again next time.
    if (!hasWarned) cache.set(file, built);
    return built;
  }

  const models: Model[] = [];
  for (const file of listFiles(root, "models", [".sql"], ignorePatterns)) {
    await collectingErrors(errors, async () => {
      const text = readText(join(root, file), file);
      models.push(...(cache.get(file, text) ?? (await build(file, text))));
    });
  }
  cache.save();
  return models;
}
