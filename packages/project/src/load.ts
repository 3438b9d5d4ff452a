import {
  canonicalJson,
  type EnvironmentStatements,
  type Model,
  type ModelName,
  type Problem,
  throwAll,
  toProblem,
  type WeftError,
  type WorkingCopy,
} from "@sqlweft/core";
import { codeFiles, pythonFiles } from "./code/files.ts";
import { loadCodeLibrary } from "./code/library.ts";
import type { Configuration, ProjectConfig } from "./config/types.ts";
import { loadExternalModels } from "./external/load.ts";
import { loadMacroLibrary } from "./macros/index.ts";
import { buildStandaloneAudit, loadAuditFiles } from "./models/audit-files.ts";
import { UnknownAudit } from "./models/audit-uses.ts";
import { collectingErrors, expanderFor, type LoadContext, NATIVE_FORMAT } from "./models/context.ts";
import { readModelDefaults } from "./models/defaults.ts";
import { type RootedModel, uniqueModels } from "./models/duplicates.ts";
import { loadModelFiles } from "./models/files.ts";
import { findUnsupportedFiles } from "./models/unsupported.ts";

export interface LoadedProject extends WorkingCopy {
  readonly warnings: readonly Problem[];
  readonly macroCount: number;
  /** With several projects, the directory that each model comes from. */
  readonly roots?: ReadonlyMap<ModelName, string> | undefined;
}

/** Reads every project of the configuration. It reports the errors of all files together. */
export async function loadProject(
  configuration: Configuration,
  { defaultCatalog, catalogOf }: Pick<LoadContext, "defaultCatalog" | "catalogOf">,
): Promise<LoadedProject> {
  const errors: WeftError[] = [];
  const warnings: Problem[] = [];
  const loaded: RootedModel[] = [];
  const statements: EnvironmentStatements[] = [];
  let macroCount = 0;
  let hasUnreadAudits = false;
  for (const project of configuration.projects) {
    await collectingErrors(errors, async () => {
      errors.push(...findUnsupportedFiles(project));
      const errorsBefore = errors.length;
      const context = { ...(await openContext(project, defaultCatalog, errors, warnings)), catalogOf };
      hasUnreadAudits ||= errors.length > errorsBefore;
      macroCount += context.library.size;
      for (const model of await loadModels(context, errors)) loaded.push({ model, root: project.root });
      statements.push(...(await loadEnvironmentStatements(context)));
    });
  }
  const models = uniqueModels(loaded, errors);
  // An audit that seems unknown is likely in the file that could not be read.
  const causes = errors.filter((error) => !(hasUnreadAudits && error instanceof UnknownAudit));
  // A fault in model_defaults or a shared audit is met once for every model.
  const distinct = [...new Map(causes.map((error) => [canonicalJson(toProblem(error)), error])).values()];
  throwAll(distinct, `The project has ${distinct.length} errors.`);
  const projects = [...new Set(configuration.projects.flatMap(({ name }) => name ?? []))];
  const distinctWarnings = [...new Map(warnings.map((warning) => [canonicalJson(warning), warning])).values()];
  const roots = configuration.projects.length > 1 ? rootsOf(models, loaded) : undefined;
  return { models, statements, projects, warnings: distinctWarnings, macroCount, roots };
}

function rootsOf(models: readonly Model[], loaded: readonly RootedModel[]): Map<ModelName, string> {
  const kept = new Set(models);
  return new Map(loaded.filter(({ model }) => kept.has(model)).map(({ model, root }) => [model.name, root]));
}

export async function openContext(
  project: ProjectConfig,
  defaultCatalog: string,
  errors: WeftError[],
  warnings: Problem[],
): Promise<LoadContext> {
  const library = await loadMacroLibrary(project, await loadCodeLibrary(project), defaultCatalog);
  return {
    project,
    defaultCatalog,
    library,
    defaults: readModelDefaults(project),
    audits: await loadAuditFiles({ project, library }, errors),
    checkedAudits: new Set(),
    warn: (problem) => warnings.push(problem),
  };
}

async function loadModels(context: LoadContext, errors: WeftError[]): Promise<Model[]> {
  const models = await loadModelFiles(context, errors);
  for (const file of codeFiles(context.project, "model")) {
    const { loadCodeModels } = await import("./code/models.ts");
    await collectingErrors(errors, async () => models.push(...(await loadCodeModels(file, context))));
  }
  const python = pythonFiles(context.project, "model");
  if (python.length > 0) {
    const { loadPythonModels } = await import("./python/models.ts");
    await collectingErrors(errors, async () =>
      models.push(...(await loadPythonModels(python, context, models, errors))),
    );
  }
  for (const audit of context.audits.values()) {
    if (!audit.standalone || audit.skip) continue;
    await collectingErrors(errors, async () => models.push(await buildStandaloneAudit(audit, context)));
  }
  return withExtensions([...models, ...(await loadExternalModels(context, errors, models))], context, errors);
}

/** The code in signals/ and materializations/ is read only if some model asks for it. */
async function withExtensions(models: Model[], context: LoadContext, errors: WeftError[]): Promise<Model[]> {
  const needsCode = (model: Model) => model.signals !== undefined || model.kind.name === "CUSTOM";
  if (!models.some(needsCode)) return models;
  const { loadExtensions } = await import("./code/extensions.ts");
  const attach = await loadExtensions(context);
  const complete: Model[] = [];
  for (const model of models) {
    await collectingErrors(errors, async () => complete.push(needsCode(model) ? await attach(model) : model));
  }
  return complete;
}

/** The `before_all` and `after_all` of a configuration that lies over another format, whose files are not read. */
export async function loadOverlayStatements(
  project: ProjectConfig,
  defaultCatalog: string,
): Promise<EnvironmentStatements[]> {
  if (project.beforeAll.length === 0 && project.afterAll.length === 0) return [];
  return loadEnvironmentStatements(await openContext({ ...project, ignorePatterns: ["*"] }, defaultCatalog, [], []));
}

async function loadEnvironmentStatements(context: LoadContext): Promise<EnvironmentStatements[]> {
  const { name, dialect, beforeAll, afterAll } = context.project;
  if (beforeAll.length === 0 && afterAll.length === 0) return [];
  const expander = expanderFor(context, { dialect });
  for (const template of [...beforeAll, ...afterAll]) await expander.expand(template, "metadata");
  const { definitions } = expander.finish();
  return [{ format: NATIVE_FORMAT, dialect, definitions, project: name, beforeAll, afterAll }];
}
