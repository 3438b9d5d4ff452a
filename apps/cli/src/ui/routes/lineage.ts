import { columnNamesOf } from "@sqlweft/core/catalog";
import type { CatalogEndpoints } from "@sqlweft/ui/contract";
import * as v from "valibot";
import { describedModels } from "../../api/descriptions.ts";
import type { Routes } from "../route.ts";
import { summaryOf } from "../summaries.ts";

export const lineageRoutes: Routes<Pick<CatalogEndpoints, "graph" | "columnNames" | "trace">> = {
  graph: {
    input: v.object({}),
    async handle(_, visit) {
      const { configuration, workingCopy } = await visit.workspace();
      const loaded = await workingCopy();
      const byName = new Map(describedModels(loaded).map((model) => [model.name, model]));
      const nodes = await (await visit.project()).dag();
      return {
        models: nodes.map(({ name, parents }) => summaryOf(name, byName.get(name), parents)),
        warnings: [...configuration.warnings, ...loaded.warnings],
      };
    },
  },
  columnNames: {
    input: v.object({ model: v.string() }),
    async handle({ model }, visit) {
      const { services, workingCopy } = await visit.workspace();
      return columnNamesOf(services, await workingCopy(), model);
    },
  },
  trace: {
    input: v.object({ model: v.string(), column: v.string() }),
    async handle({ model, column }, visit) {
      return (await visit.project()).lineage(`${model}."${column.replaceAll('"', '""')}"`);
    },
  },
};
