import type { DatabaseObject, Engine, Session } from "../engine/contract.ts";
import type { Model } from "../model/model.ts";

export function hasComments(model: Model): boolean {
  return model.description !== undefined || Object.keys(model.columnDescriptions ?? {}).length > 0;
}

export async function registerComments(
  engine: Engine,
  session: Session,
  model: Model,
  object: DatabaseObject,
): Promise<void> {
  if (!engine.registerComments || !hasComments(model)) return;
  await session.comment(object, { object: model.description, columns: model.columnDescriptions ?? {} });
}

export async function applyGrants(
  engine: Engine,
  session: Session,
  { grants, grantsTarget = "virtual" }: Model,
  object: DatabaseObject,
  layer: "virtual" | "physical" | "all",
): Promise<void> {
  const applies = grantsTarget === layer || grantsTarget === "all" || layer === "all";
  if (grants && applies && engine.capabilities.grants) await session.setGrants(object, grants);
}

export async function annotateTable(
  engine: Engine,
  session: Session,
  model: Model,
  object: DatabaseObject | undefined,
): Promise<void> {
  if (!object) return;
  await registerComments(engine, session, model, object);
  await applyGrants(engine, session, model, object, "physical");
}
