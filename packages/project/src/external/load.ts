import { type Model, WeftError } from "@sqlweft/core";

import { buildModels } from "../models/build.ts";
import { collectingErrors, type LoadContext } from "../models/context.ts";
import { plainDefinition } from "../models/definition.ts";
import { type ExternalEntry, externalFiles, readEntries, toYaml } from "./files.ts";

/** An entry for the gateway in use takes the place of a general one with the same name. */
export async function loadExternalModels(context: LoadContext, errors: WeftError[]): Promise<Model[]> {
  const { project } = context;
  const general: Model[] = [];
  const specific: Model[] = [];
  for (const file of externalFiles(project)) {
    await collectingErrors(errors, async () => {
      for (const entry of readEntries(project.root, file)) {
        if (entry.gateway !== undefined && entry.gateway !== project.gateway) continue;
        const models = entry.gateway === undefined ? general : specific;
        await collectingErrors(errors, async () => models.push(...(await buildExternal(entry, context))));
      }
    });
  }
  const replaced = new Set(specific.map(({ name }) => name));
  return [...general.filter(({ name }) => !replaced.has(name)), ...specific];
}

function buildExternal({ values, location, locationOf }: ExternalEntry, context: LoadContext): Promise<Model[]> {
  if (String(values.kind ?? "EXTERNAL").toUpperCase() !== "EXTERNAL") {
    throw new WeftError("An external model cannot have another `kind`.", {
      location: locationOf("kind"),
      hint: "Remove it.",
    });
  }
  const properties = { ...values, kind: "EXTERNAL" };
  const model = { properties, body: { type: "none" }, location, locationOf, sourceText: toYaml([values]) } as const;
  return buildModels(plainDefinition(model, context.project.dialect), context);
}
