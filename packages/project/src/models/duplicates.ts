import { join } from "node:path";
import { type Model, WeftError } from "@sqlweft/core";

export interface RootedModel {
  readonly model: Model;
  readonly root: string;
}

/** Keeps one model of each name. One project may list as external a table that another builds or lists too. */
export function uniqueModels(loaded: readonly RootedModel[], errors: WeftError[]): Model[] {
  const byName = new Map<string, RootedModel>();
  for (const entry of loaded) {
    const earlier = byName.get(entry.model.name);
    const isOtherProject = earlier?.root !== entry.root;
    if (!earlier || (isOtherProject && isExternal(earlier) && !isExternal(entry))) byName.set(entry.model.name, entry);
    else if (!(isOtherProject && isExternal(entry))) errors.push(duplicateError(earlier, entry));
  }
  return [...byName.values()].map(({ model }) => model);
}

function isExternal({ model }: RootedModel): boolean {
  return model.kind.name === "EXTERNAL";
}

function duplicateError(first: RootedModel, second: RootedModel): WeftError {
  const { name, location } = second.model;
  if (first.model.location === location) {
    return new WeftError(`Duplicate model name ${name}: two blueprints in ${location.file} give it.`, {
      location,
      hint: "Put a blueprint variable in the name, as in `name shop.orders_@{region}`.",
    });
  }
  const place = ({ model, root }: RootedModel) =>
    `${first.root === second.root ? model.location.file : join(root, model.location.file)}:${model.location.line ?? 1}`;
  return new WeftError(`Duplicate model name ${name}: it is defined in ${place(first)} and in ${place(second)}.`, {
    location,
    hint: "Rename or remove one of them.",
  });
}
