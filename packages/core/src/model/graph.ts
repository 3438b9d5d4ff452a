import { WeftError } from "../errors.ts";
import type { Model, ModelName } from "./model.ts";

/** Parents before children, and otherwise by name. Throws when models read each other in a circle. */
export function sortModels(models: readonly Model[]): Model[] {
  const byName = new Map(models.map((model) => [model.name, model]));
  const sorted = new Set<Model>();
  const onPath = new Set<Model>();
  for (const root of models.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    // An explicit stack, because a chain of models can be deeper than the call stack.
    const path = sorted.has(root) ? [] : [{ model: root, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      onPath.add(top.model);
      const name = top.model.dependsOn[top.next++];
      if (name === undefined) {
        sorted.add(top.model);
        onPath.delete(top.model);
        path.pop();
        continue;
      }
      const parent = byName.get(name);
      if (!parent || parent === top.model || sorted.has(parent)) continue;
      if (onPath.has(parent)) throw cycleError(parent, [...onPath]);
      path.push({ model: parent, next: 0 });
    }
  }
  return [...sorted];
}

function cycleError(first: Model, path: readonly Model[]): WeftError {
  const cycle = path.slice(path.indexOf(first));
  const lines = cycle.map(
    (model, i) => `  ${model.name} (${model.location.file}) reads ${(cycle[i + 1] ?? first).name}`,
  );
  return new WeftError(`These models form a dependency cycle:\n${lines.join("\n")}`, {
    location: first.location,
    hint: "Remove one of these references, or move what they share into a model of its own.",
  });
}

export function parentsOf(model: Model): ModelName[] {
  return model.dependsOn.filter((name) => name !== model.name);
}

export function readsItself(model: Model): boolean {
  return model.dependsOn.includes(model.name);
}

/** `sorted` has parents before children. */
export function withDescendants(sorted: readonly Model[], names: Iterable<ModelName>): Set<ModelName> {
  const found = new Set(names);
  for (const model of sorted) if (model.dependsOn.some((name) => found.has(name))) found.add(model.name);
  return found;
}

/** `sorted` has parents before children. */
export function withAncestors(sorted: readonly Model[], names: Iterable<ModelName>): Set<ModelName> {
  const found = new Set(names);
  for (const model of sorted.toReversed()) {
    if (found.has(model.name)) for (const name of model.dependsOn) found.add(name);
  }
  return found;
}
