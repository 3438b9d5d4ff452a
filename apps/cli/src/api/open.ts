import * as core from "@sqlweft/core";
import { createExternalModels } from "@sqlweft/project";
import { formatName } from "@sqlweft/sql";
import { clearCache } from "./cache.ts";
import { readDialect } from "./dialect.ts";
import { describeProject } from "./info.ts";
import { plan, run } from "./operations.ts";
import { projectState } from "./state.ts";
import type { OpenOptions, Project } from "./types.ts";
import { createTest, requirePassingTests, runTests } from "./unit-tests.ts";
import { openWorkspace } from "./workspace.ts";

/** Reads a project's configuration. Call `close` when done, to give up its connections. */
export async function openProject(options: OpenOptions = {}): Promise<Project> {
  const workspace = await openWorkspace(options);
  const { configuration, services, workingCopy } = workspace;
  const { engine, signal } = services;
  const { autoApply, noDiff, noPrompts } = configuration.plan;
  const targeted = <T extends { environment?: string | undefined }>(given: T) => ({
    ...given,
    environment: given.environment ?? configuration.defaultTargetEnvironment,
  });

  return {
    planPreferences: { autoApply, noDiff, noPrompts },
    async plan({ skipTests, ...given } = {}) {
      if (!skipTests) await requirePassingTests(workspace);
      return plan(workspace, targeted(given));
    },
    planRevert: (given = {}) => core.planRevert(services, targeted(given)),
    async apply(made) {
      await core.applyPlan(services, made);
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
    async query(sql) {
      if (sql.trim() === "") throw new core.WeftError("The SQL is empty.", { hint: "Give a statement to run." });
      return engine.withSession((session) => session.query(sql), { signal });
    },
    info: (given = {}) => describeProject(workspace, given),
    environments: () => services.state.listEnvironments(),
    checkIntervals: (given = {}) => core.checkIntervals(services, targeted(given)),
    tableName: async (model, given = {}) => formatName(await core.physicalTableName(services, model, targeted(given))),
    async createExternalModels({ strict } = {}) {
      const forGateway = options.gateway !== undefined;
      const given = { configuration, workingCopy: await workingCopy(), engine, strict, forGateway };
      const { warnings, ...written } = await createExternalModels(given);
      workspace.warn(warnings);
      return written;
    },

    async invalidate(environment, given = {}) {
      await core.invalidateEnvironment(services, environment, given);
    },
    janitor: (given = {}) => core.runJanitor(services, given),
    clean: () => clearCache(configuration),
    async ownedObjects() {
      const { environments, views, tables } = await core.findOwnedObjects(services);
      return { environments, views: views.map(formatName), tables: tables.map(formatName) };
    },
    async destroy() {
      await core.destroyProject(services);
      await clearCache(configuration);
    },
    state: projectState(workspace),
    close: workspace.close,
  };
}
