import { ModelGraph } from "../analysis/model-graph.ts";
import { isUndescribed, readOutsideTables, shapesOf } from "../analysis/outside-tables.ts";
import { Survey } from "../analysis/survey.ts";
import type { Column } from "../engine/contract.ts";
import type { Member } from "../environment/layout.ts";
import { withWarehouse } from "../environment/warehouse.ts";
import { inTypesOf, onGateway } from "../gateway/gateways.ts";
import { fullNameOn } from "../gateway/local-layout.ts";
import { parentsOf } from "../model/graph.ts";
import type { ModelName, WorkingCopy } from "../model/model.ts";
import { openWorkingCopy } from "../operations/inspect.ts";
import { describeModel } from "../render/describe.ts";
import { withStandIns } from "../render/sources.ts";
import type { Services } from "../services.ts";
import { declaredColumns } from "../write/columns.ts";

export interface ColumnNames {
  readonly names: readonly string[];
  /** False when there may be others, as behind a `*` over an unknown table. */
  readonly isComplete: boolean;
}

/** As lineage knows them. Where the warehouse gives no answer, less is known. */
export async function columnNamesOf(
  services: Services,
  workingCopy: WorkingCopy,
  name: ModelName,
): Promise<ColumnNames> {
  const graph = new ModelGraph(workingCopy.models);
  const names = [...graph.reach([name], "upstream").keys()];
  const models = names.flatMap((each) => graph.models.get(each) ?? []);
  const survey = new Survey(services, workingCopy, { graph, models, offline: false, onFailure: () => undefined });
  const outside = await survey.columnsOf(names.filter((each) => isUndescribed(graph.models.get(each))));
  const shape = (await survey.analyse(shapesOf(outside))).shapeOf(name);
  return { names: shape?.columns ?? [], isComplete: shape?.isComplete ?? false };
}

/** From the engine: those of the working copy's table, or else of its query. Undefined where only a build can tell. */
export async function columnTypesOf(
  services: Services,
  workingCopy: WorkingCopy,
  name: ModelName,
): Promise<readonly Column[] | undefined> {
  const graph = new ModelGraph(workingCopy.models);
  const model = graph.models.get(name);
  if (!model || isUndescribed(model)) return (await readOutsideTables(services, graph, [name])).get(name) ?? undefined;
  if (model.kind.name === "EXTERNAL" || model.kind.name === "AUDIT") return model.columns;
  const { scene, renderingOf, isFilled } = await openWorkingCopy(services, workingCopy, {});
  const known = new Map<ModelName, readonly Column[] | undefined>();

  async function typesOf(member: Member): Promise<readonly Column[] | undefined> {
    const { model, table } = member;
    const there = onGateway(services, model.gateway);
    if (table && isFilled(member)) return withWarehouse(there, (session) => session.columnsOf(table));
    if (model.body.type !== "query") return declaredColumns(model, there.engine.dialect);
    // Its parents may have no tables either, or have them on another gateway.
    const standIns = new Map<ModelName, readonly Column[]>();
    for (const parent of parentsOf(model).flatMap((each) => scene.layout.get(each) ?? [])) {
      const { name: parentName, gateway, kind, copyOf } = parent.model;
      if (copyOf || kind.name === "EXTERNAL") continue;
      if (!known.has(parentName)) known.set(parentName, await typesOf(parent));
      const columns = known.get(parentName);
      if (!columns) return undefined;
      const local = inTypesOf(services, gateway, model.gateway, columns);
      standIns.set(parentName, local).set(fullNameOn(services, model.gateway, parent.model), local);
    }
    const rendering = renderingOf(member);
    const sources = withStandIns(rendering.sources, standIns, there.engine.dialect);
    return withWarehouse(there, (session) => describeModel({ ...rendering, sources }, session, model));
  }

  const member = scene.layout.get(name);
  return member && typesOf(member);
}
