// The project's model files, each with the expansions of its query.
import { join, relative } from "node:path";
import type { Model, Template } from "@sqlweft/core";
import { expandQueries, selectEach } from "@sqlweft/core/lint";
import type { LintOptions, LintResult } from "@sqlweft/core/lint-types";
import type { LoadedDbtProject } from "@sqlweft/dbt";
import { NATIVE_FORMAT, readText } from "@sqlweft/project";
import { mapped } from "@sqlweft/sql";
import type { Workspace } from "../api/workspace.ts";
import { type Part, type QuerySource, toParts } from "./document.ts";
import { findTemplating } from "./templating.ts";

export interface ModelFile {
  readonly root: string;
  readonly path: string;
  /** As findings name it. */
  readonly shown: string;
  readonly source: QuerySource;
  /** Blueprints make several of one file. */
  readonly models: [Model, ...Model[]];
  /** By their text, so that none is linted twice. */
  readonly expansions: Map<string, readonly Part[]>;
  /** The models whose query could not be expanded. */
  readonly unread: LintResult["unread"][number][];
}

export async function readModelFiles(workspace: Workspace, { models: selectors = [], local }: LintOptions) {
  const { configuration, services } = workspace;
  const workingCopy = await workspace.workingCopy();
  const firstRoot = configuration.projects[0].root;
  const isOwn = "target" in configuration ? ownDbtModels(workingCopy as LoadedDbtProject) : () => true;
  const byPath = new Map<string, ModelFile>();
  for (const model of (await selectEach(services, "--model", selectors, workingCopy.models)).filter(isOwn)) {
    const { body, location, kind } = model;
    if (body.type !== "query" || kind.name === "AUDIT" || !/\.sql$/i.test(location.file)) continue;
    const root = workingCopy.roots?.get(model.name) ?? firstRoot;
    const path = join(root, location.file);
    const known = byPath.get(path);
    known?.models.push(model);
    const source = known ? undefined : sourceOf(model, body.template, readText(path, location.file));
    const shown = root === firstRoot ? location.file : relative(firstRoot, path);
    if (source) byPath.set(path, { root, path, shown, source, models: [model], expansions: new Map(), unread: [] });
  }

  const files = [...byPath.values()];
  const templated = files.filter(({ source }) => source.spans.length > 0 || source.template.includes("{{"));
  const expanded = await expandQueries(
    services,
    workingCopy,
    templated.flatMap(({ models }) => models),
    local,
  );
  for (const { source, models, expansions, unread } of files) {
    for (const { name, format } of models) {
      const found = expanded.get(name) ?? { queries: [mapped(source.template)] };
      if ("reason" in found) unread.push({ model: name, reason: found.reason });
      const redact = (text: string) => services.runtimes[format]?.redact?.(text) ?? text;
      for (const sql of "queries" in found ? found.queries : []) expansions.set(sql.text, toParts(source, sql, redact));
    }
  }
  return files;
}

function sourceOf({ dialect, format }: Model, template: Template, file: string): QuerySource | undefined {
  const lineStart = file.split("\n", (template.location.line ?? 1) - 1).reduce((sum, line) => sum + line.length + 1, 0);
  const offset = file.indexOf(template.text, lineStart);
  if (offset < 0) return undefined;
  return {
    file,
    template: template.text,
    offset,
    dialect,
    ...findTemplating(template, dialect, format === NATIVE_FORMAT),
  };
}

/** A package's files are not the user's to correct, and a snapshot's query is wrapped in SQL of Weft's. */
function ownDbtModels({ manifest }: LoadedDbtProject): (model: Model) => boolean {
  const own = [...manifest.nodes.values()].filter(
    ({ packageName, resourceType }) => resourceType === "model" && packageName === manifest.setting.projectName,
  );
  const names = new Set(own.map(({ modelName }) => modelName));
  return ({ name }) => names.has(name);
}
