import * as core from "@sqlweft/core";
import { createExternalModels } from "@sqlweft/project";
import { formatName } from "@sqlweft/sql";
import { clearCache } from "./cache.ts";
import { readDialect } from "./dialect.ts";
import { projectHistory } from "./history.ts";
import { describeProject } from "./info.ts";
import { plan, run } from "./operations.ts";
import { projectState } from "./state.ts";
import type { OpenOptions, Project } from "./types.ts";
import { createTest, requirePassingTests, runTests } from "./unit-tests.ts";
import { openWorkspace, type Workspace } from "./workspace.ts";

export { openWorkspace };

export function projectOf(workspace: Workspace, options: OpenOptions): Project {
  const { configuration, services, stateServices, workingCopy } = workspace;
  const { engine, signal } = services;
  const { autoApply, noDiff, noPrompts } = configuration.plan;
  const targeted = <T extends { environment?: string | undefined }>(given: T) => ({
    ...given,
    environment: given.environment ?? configuration.defaultTargetEnvironment,
  });
  const hasLinter = configuration.projects.some(({ linter }) => linter);
  // The models are read once, and a plan that asks questions is made several times.
  let linted: Promise<void> | undefined;

  return {
    planPreferences: { autoApply, noDiff, noPrompts },
    async plan({ skipTests, skipLinter, ...given } = {}) {
      if (hasLinter && !skipLinter) {
        linted ??= import("./lint.ts").then(({ requireNoLintErrors }) => requireNoLintErrors(workspace));
        await linted;
      }
      if (!skipTests) await requirePassingTests(workspace);
      return plan(workspace, targeted(given));
    },
    planRevert: async (given = {}) => core.planRevert(await stateServices(), targeted(given)),
    async apply(made) {
      await core.applyPlan(await stateServices(), made);
    },
    run: (given = {}) => run(workspace, targeted(given)),

    test: (given = {}) => runTests(workspace, given),
    createTest: (model, given = {}) => createTest(workspace, model, given),
    audit: async (given = {}) => core.auditModels(services, await workingCopy(), given),
    async render(model, { dialect, ...given } = {}) {
      const target = dialect === undefined ? undefined : readDialect(dialect);
      return core.renderModel(services, await workingCopy(), model, { ...given, dialect: target });
    },
    evaluate: async (model, given = {}) => core.evaluateModel(services, await workingCopy(), model, given),
    async lint(given = {}) {
      if (hasLinter) return (await import("./lint.ts")).lint(workspace, given);
      const hint = "Set `linter.enabled: true` in the configuration, and list rules or ALL under `linter.rules`.";
      workspace.warn([{ message: "The linter is not enabled.", hint }]);
      return { models: 0, findings: [], unread: [] };
    },
    async lineage(target, given = {}) {
      const { traceLineage } = await import("@sqlweft/core/lineage");
      return traceLineage(services, await workingCopy(), target, given);
    },
    async dag({ selectModels = [] } = {}) {
      const { describeGraph } = await import("@sqlweft/core/lineage");
      const context = { root: services.settings.root, defaultCatalog: engine.defaultCatalog };
      return describeGraph((await workingCopy()).models, selectModels, context);
    },
    format: async (given = {}) => (await import("./format.ts")).format(workspace, given),
    tableDiff: async (given) => (await import("./table-diff.ts")).tableDiff(workspace, given),
    async query(sql) {
      if (sql.trim() === "") throw new core.WeftError("The SQL is empty.", { hint: "Give a statement to run." });
      return engine.withSession((session) => session.query(sql), { signal });
    },
    info: (given = {}) => describeProject(workspace, given),
    environments: () => services.state.listEnvironments(),
    history: projectHistory(services.state.history),
    checkIntervals: async (given = {}) => core.checkIntervals(await stateServices(), targeted(given)),
    tableName: async (model, given = {}) =>
      formatName(await core.physicalTableName(await stateServices(), model, targeted(given))),
    async createExternalModels({ strict } = {}) {
      if ("target" in configuration) {
        const hint = "Declare the tables under `sources` in a properties file.";
        throw new core.WeftError("A dbt project has no external_models.yaml.", { hint });
      }
      const forGateway = options.gateway !== undefined;
      const given = { configuration, workingCopy: await workingCopy(), engine, strict, forGateway };
      const { warnings, ...written } = await createExternalModels(given);
      workspace.warn(warnings);
      return written;
    },

    async invalidate(environment, given = {}) {
      await core.invalidateEnvironment(await stateServices(), environment, given);
    },
    janitor: async (given = {}) => core.runJanitor(await stateServices(), given),
    clean: () => clearCache(configuration),
    async ownedObjects() {
      const { environments, views, tables } = await core.findOwnedObjects(await stateServices());
      return { environments, views: views.map(core.keyOf), tables: tables.map(core.keyOf) };
    },
    async destroy() {
      await core.destroyProject(await stateServices());
      await clearCache(configuration);
    },
    state: projectState(workspace),
    close: workspace.close,
  };
}
