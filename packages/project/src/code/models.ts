import { type Model, WeftError } from "@sqlweft/core";
import { type Dialect, modelName } from "@sqlweft/sql";
import { buildModels } from "../models/build.ts";
import { contextOn, type LoadContext } from "../models/context.ts";
import { plainDefinition } from "../models/definition.ts";
import { sortedSet } from "../models/dependencies.ts";
import { readJson } from "../models/scalars.ts";
import { parseAsSql } from "../models/value.ts";
import { mentionedTables } from "./analysis/mentions.ts";
import { WITHOUT_ROWS } from "./files.ts";
import { type Found, readDefinitions } from "./read.ts";
import { storeTask } from "./task.ts";

/** The models that a TypeScript file exports. A helper module has none. */
export async function loadCodeModels(file: string, context: LoadContext): Promise<Model[]> {
  const models: Model[] = [];
  for (const found of await readDefinitions(context.project, "model", file)) {
    models.push(...(await buildCodeModels(found, context)));
  }
  return models;
}

async function buildCodeModels(found: Found<"model">, context: LoadContext): Promise<Model[]> {
  const { execute: _, ...properties } = found.options;
  const { location, program } = found.stored;
  const [entry, ...helpers] = program.files;
  const definition = plainDefinition(
    {
      properties,
      body: { type: "code", ...storeTask(found, context) },
      location,
      locationOf: found.locationOf,
      sourceText: [entry?.text, ...helpers.map(({ path, text }) => `// ${path}\n${text}`)].join("\n"),
      otherFiles: helpers.map(({ path }) => path),
    },
    context.project.dialect,
  );
  const { dialect } = definition;
  const tables = properties.depends_on ? [] : mentionedTables(found.reach, dialect);
  return buildModels(definition, context, (model, blueprint = {}) => {
    checkModel(model, found);
    const there = contextOn(context, model.gateway);
    const read = tables.map((table) => modelName(table, there.defaultCatalog));
    const variables = Object.entries(blueprint).map(([name, sql]) => [name, blueprintValue(sql, dialect, found)]);
    return {
      ...model,
      body: { type: "code", ...storeTask(found, there, Object.fromEntries(variables)) },
      dependsOn: sortedSet([...model.dependsOn, ...read]),
    };
  });
}

function blueprintValue(sql: string, dialect: Dialect, found: Found<"model">) {
  return readJson(
    parseAsSql(sql, { plain: sql, dialect, location: found.locationOf("blueprints"), label: "blueprints" }),
  );
}

function checkModel({ kind, columns }: Model, found: Found<"model">): void {
  if (WITHOUT_ROWS.includes(kind.name)) {
    throw new WeftError(`A TypeScript model cannot be of kind ${kind.name}.`, {
      location: found.locationOf("kind"),
      hint: 'Give it a kind whose table it fills, such as `kind: "FULL"`.',
    });
  }
  if (!columns) {
    throw new WeftError("A TypeScript model needs `columns`.", {
      location: found.locationOf("columns"),
      hint: 'Write `columns: { id: "bigint", name: "text" }`.',
    });
  }
}
