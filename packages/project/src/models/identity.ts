import { type ModelName, WeftError } from "@sqlweft/core";
import { modelName, normalizeIdentifier, type ObjectName } from "@sqlweft/sql";
import type { LoadContext } from "./context.ts";
import type { ModelDefinition } from "./definition.ts";
import { parseKind, type WrittenKind } from "./kind.ts";
import { optional, type Properties } from "./properties.ts";
import { didYouMean, readBoolean, readLowerCase } from "./scalars.ts";
import { readObjectName } from "./sql-values.ts";
import { isNone, locationOf, type Value } from "./value.ts";
import { beginsWithMacro, type Expand, expandValue } from "./value-macros.ts";

export interface Identity {
  readonly name: ModelName;
  readonly kind: WrittenKind;
}

/** The properties that are settled first, since macros in the others may ask for them. Undefined when not enabled. */
export async function readIdentity(
  definition: ModelDefinition,
  properties: Properties,
  context: LoadContext,
  expand: Expand,
): Promise<Identity | undefined> {
  const early = new Map<string, Value>();
  for (const key of ["enabled", "name", "gateway", "kind"]) {
    const value = properties.get(key);
    if (value) early.set(key, key !== "kind" || beginsWithMacro(value) ? await expandValue(value, expand) : value);
    if (key === "enabled" && optional(early, key, readBoolean) === false) return undefined;
  }
  const isCode = !Array.isArray(definition.content) && definition.content.body?.type === "code";
  const { location } = definition;
  const kind = optional(early, "kind", parseKind) ?? {
    name: isCode ? "FULL" : "VIEW",
    properties: new Map(),
    location,
  };
  const gateway = early.get("gateway");
  if (gateway && !isNone(gateway)) checkGateway(gateway, context);
  const name = optional(early, "name", readObjectName) ?? inferName(definition, context);
  if (name.schema === undefined && kind.name !== "EXTERNAL") {
    const written = early.get("name");
    throw new WeftError(`The model name \`${name.name}\` has no schema.`, {
      location: written ? locationOf(written) : location,
      hint: written
        ? `Write \`name my_schema.${name.name}\`.`
        : "Move the file into models/<schema>/, or give it a `name`.",
    });
  }
  return { name: modelName(name, context.defaultCatalog), kind };
}

function checkGateway(value: Value, { project }: LoadContext): void {
  const gateway = readLowerCase(value);
  if (gateway === project.gateway) return;
  const location = locationOf(value);
  if (!project.gatewayNames.includes(gateway)) {
    throw new WeftError(`There is no gateway named \`${gateway}\`.`, {
      location,
      hint: didYouMean(gateway, project.gatewayNames) ?? "Add it under `gateways` in the configuration.",
    });
  }
  throw new WeftError(
    `This model asks for gateway \`${gateway}\`. A model on another gateway than the one in use is not supported.`,
    {
      location,
      hint: `Remove \`gateway\` from the model, or run with --gateway ${gateway}.`,
    },
  );
}

function inferName({ location, dialect }: ModelDefinition, { project }: LoadContext): ObjectName {
  if (!project.inferNames) {
    throw new WeftError("This model has no name.", {
      location,
      hint: "Add `name schema.table`, or set `model_naming: { infer_names: true }` to name models after their paths.",
    });
  }
  const path = location.file
    .replace(/\.\w+$/, "")
    .split("/")
    .slice(1);
  const [name = "", schema, catalog] = path.map((part) => normalizeIdentifier(part, false, dialect)).reverse();
  return { catalog, schema, name };
}
