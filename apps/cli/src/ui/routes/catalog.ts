import { findModel, type Model, ownHashes } from "@sqlweft/core";
import {
  columnTypesOf,
  deploymentOf,
  diffVersions,
  listVersions,
  previewRows,
  storedModel,
} from "@sqlweft/core/catalog";
import type { CatalogEndpoints } from "@sqlweft/ui/contract";
import * as v from "valibot";
import { describedModels } from "../../api/descriptions.ts";
import type { Visit } from "../host.ts";
import type { Routes } from "../route.ts";
import { definitionOf } from "../summaries.ts";

const PREVIEW_ROWS = 100;
const OF_MODEL = v.object({ model: v.string() });
const IN_ENVIRONMENT = v.object({ model: v.string(), environment: v.string() });

export const catalogRoutes: Routes<Omit<CatalogEndpoints, "graph" | "columnNames" | "trace">> = {
  environmentNames: {
    input: v.object({}),
    handle: async (_, visit) => (await (await visit.project()).environments()).map(({ name }) => name),
  },
  definition: {
    input: OF_MODEL,
    async handle({ model: name }, visit) {
      const { services, workingCopy } = await visit.workspace();
      const models = describedModels(await workingCopy());
      const current = models.find((model) => model.name === name);
      if (current || models.some(({ dependsOn }) => dependsOn.includes(name)))
        return definitionOf(name, current, false);
      const stored = await storedModel(services.state, name);
      if (stored) return definitionOf(name, stored, true);
      const meant = await requireModel(visit, name);
      return definitionOf(meant.name, meant, false);
    },
  },
  columnTypes: {
    input: OF_MODEL,
    async handle({ model }, visit) {
      const { services, workingCopy } = await visit.workspace();
      return (await columnTypesOf(services, await workingCopy(), model)) ?? [];
    },
  },
  renderedSql: {
    input: OF_MODEL,
    handle: async ({ model }, visit) => (await visit.project()).render(model),
  },
  deployment: {
    input: IN_ENVIRONMENT,
    async handle({ model, environment }, visit) {
      const { stateServices, workingCopy } = await visit.workspace();
      const deployment = await deploymentOf(await stateServices(), environment, model);
      if (!deployment) return null;
      const current = (await workingCopy()).models.find(({ name }) => name === model);
      const hashes = current && ownHashes(current);
      const { data, metadata } = deployment.fingerprint;
      return { ...deployment, isEdited: hashes?.data !== data || hashes.metadata !== metadata };
    },
  },
  preview: {
    input: IN_ENVIRONMENT,
    async handle({ model, environment }, visit) {
      const services = await (await visit.workspace()).stateServices();
      return (await previewRows(services, environment, model, PREVIEW_ROWS)) ?? null;
    },
  },
  evaluation: {
    input: OF_MODEL,
    handle: async ({ model }, visit) => (await visit.project()).evaluate(model, { limit: PREVIEW_ROWS }),
  },
  versions: {
    input: OF_MODEL,
    handle: async ({ model }, visit) => listVersions((await visit.workspace()).services.state, model),
  },
  versionDiff: {
    input: v.object({ model: v.string(), before: v.optional(v.string()), after: v.optional(v.string()) }),
    async handle({ model, before, after }, visit) {
      const { state } = (await visit.workspace()).services;
      const side = async (version: string | undefined) => version ?? requireModel(visit, model);
      return (await diffVersions(state, model, await side(before), await side(after))) ?? null;
    },
  },
};

async function requireModel(visit: Visit, name: string): Promise<Model> {
  const { services, workingCopy } = await visit.workspace();
  return findModel((await workingCopy()).models, name, services.engine.defaultCatalog);
}
