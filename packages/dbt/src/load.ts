import type { Model, ModelName, WeftError } from "@sqlweft/core";
import { type LoadedProject, loadOverlayStatements } from "@sqlweft/project";
import { withDependencies } from "./manifest/dependencies.ts";
import { attempt, keep, throwDistinct } from "./manifest/errors.ts";
import { type LoadedManifest, loadManifest } from "./manifest/load-manifest.ts";
import { descriptionsOf } from "./manifest/metadata.ts";
import { runHooksOf } from "./manifest/run-hooks.ts";
import { toModel } from "./manifest/to-model.ts";
import type { Node } from "./manifest/types.ts";
import type { DbtConfiguration } from "./project/configuration.ts";
import { type LoadedTests, loadTests } from "./tests/index.ts";

export interface LoadedDbtProject extends LoadedProject {
  readonly manifest: LoadedManifest;
  /** A model itself has only those that `persist_docs` sends to the warehouse. */
  readonly descriptions: ReadonlyMap<ModelName, ReturnType<typeof descriptionsOf>>;
}

export async function loadDbtProject(
  configuration: DbtConfiguration,
  { defaultCatalog }: { readonly defaultCatalog: string },
): Promise<LoadedDbtProject> {
  const [overlay] = configuration.projects;
  const manifest = loadManifest(configuration, { defaultCatalog });
  const { project, templates } = manifest;
  const errors: WeftError[] = [];

  // Sources come last, so one that names a model's table, or another source's, is not a model of its own.
  const built = new Map<ModelName, readonly [Node, Model]>();
  for (const node of manifest.nodes.values()) {
    if (built.has(node.modelName)) continue;
    try {
      built.set(node.modelName, [node, await toModel(node, manifest, overlay)]);
    } catch (error) {
      keep(errors, error);
    }
  }
  const tests = attempt(errors, () => loadTests(manifest, templates));
  const hooks = [...project.packages.slice(1), project.root].flatMap(
    (owner) => attempt(errors, () => runHooksOf(owner, manifest, errors)) ?? [],
  );
  throwDistinct(errors);

  const models = withDependencies([...built.values()], manifest, defaultCatalog);
  const standalone = tests?.standalone.map((model) => ({ ...model, project: overlay.name })) ?? [];
  return {
    models: [...(tests ? withAudits(models, tests, manifest) : models), ...standalone],
    statements: [
      ...(await loadOverlayStatements(overlay, defaultCatalog)),
      ...hooks.map((each) => ({ ...each, project: overlay.name })),
    ],
    projects: overlay.name === undefined ? [] : [overlay.name],
    warnings: [...manifest.warnings, ...(tests?.warnings ?? [])],
    macroCount: manifest.setting.macroFiles.reduce(
      (count, { text }) => count + (text.match(/\{%-?\s*macro\s/g)?.length ?? 0),
      0,
    ),
    manifest,
    descriptions: new Map([...built].map(([name, [node]]) => [name, descriptionsOf(node)])),
  };
}

function withAudits(models: readonly Model[], tests: LoadedTests, { nodes }: LoadedManifest): Model[] {
  const byName = new Map(models.map((model) => [model.name, model]));
  for (const [id, audits] of tests.audits) {
    const model = byName.get(nodes.get(id)?.modelName ?? "");
    if (!model) continue;
    const reads = [...new Set([...(model.auditDependsOn ?? []), ...(tests.auditDependsOn.get(id) ?? [])])].sort();
    const auditDependsOn = reads.length > 0 ? reads : undefined;
    byName.set(model.name, { ...model, audits: [...model.audits, ...audits], auditDependsOn });
  }
  return [...byName.values()];
}
