import { ModelGraph } from "../analysis/model-graph.ts";
import { isUndescribed, readOutsideTables, shapesOf } from "../analysis/outside-tables.ts";
import { Survey } from "../analysis/survey.ts";
import type { Column } from "../engine/contract.ts";
import { withWarehouse } from "../environment/warehouse.ts";
import { onGateway } from "../gateway/gateways.ts";
import type { ModelName, WorkingCopy } from "../model/model.ts";
import { inlining, openWorkingCopy } from "../operations/inspect.ts";
import { describeModel } from "../render/describe.ts";
import type { Services } from "../services.ts";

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

/** From the engine: those of the working copy's table, or else of its query. Undefined where neither exists yet. */
export async function columnTypesOf(
  services: Services,
  workingCopy: WorkingCopy,
  name: ModelName,
): Promise<readonly Column[] | undefined> {
  const graph = new ModelGraph(workingCopy.models);
  const model = graph.models.get(name);
  if (!model || isUndescribed(model)) return (await readOutsideTables(services, graph, [name])).get(name) ?? undefined;
  if (model.kind.name === "EXTERNAL" || model.kind.name === "AUDIT") return model.columns;
  const { scene, renderingOf, isBuilt, isFilled } = await openWorkingCopy(services, workingCopy, {});
  const member = scene.layout.get(name);
  if (!member) return undefined;
  return withWarehouse(onGateway(services, model.gateway), async (session) => {
    if (member.table && isFilled(member)) return session.columnsOf(member.table);
    if (model.body.type !== "query") return model.columns;
    const rendering = inlining(renderingOf(member), scene, member, (other) => !isBuilt(other));
    return describeModel(rendering, session, member.model);
  });
}
