import { parentsOf } from "../model/graph.ts";
import type { Model, ModelName } from "../model/model.ts";
import type { Category, Fingerprint, SnapshotHead } from "../state/types.ts";
import type { Planning } from "./context.ts";
import { changed, combine, type Effect, effectOfEdit, effectOfParents, NO_EFFECT } from "./effects.ts";

/** The target's models beside the base environment's. */
export interface Comparison {
  /** Parents first. */
  readonly models: readonly Model[];
  readonly fingerprints: ReadonlyMap<ModelName, Fingerprint>;
  /** The base's version of each model that differs or is gone. */
  readonly previous: ReadonlyMap<ModelName, Model>;
  /** Versions of the changed models that state has seen before, by lineage, newest first. */
  readonly known: ReadonlyMap<string, readonly SnapshotHead[]>;
}

/** For a model whose lineage differs from the base's. */
export interface Impact {
  readonly isEdited: boolean;
  /** On its own rows. */
  readonly effect: Effect;
  /** What its children go by: `effect`, unless the user has said otherwise. */
  readonly outward: Effect;
  readonly chosen: SnapshotHead["chosen"];
  readonly needsCategory: boolean;
  /** The edited models that it comes from. */
  readonly causes: readonly ModelName[];
}

export function assessImpact(planning: Planning, comparison: Comparison): Map<ModelName, Impact> {
  const { inBase, options, services } = planning;
  const impacts = new Map<ModelName, Impact>();
  for (const model of comparison.models) {
    const { name } = model;
    const fingerprint = comparison.fingerprints.get(name);
    const old = inBase.get(name)?.snapshot.fingerprint;
    const before = comparison.previous.get(name);
    if (!fingerprint || fingerprint.lineage === old?.lineage) continue;
    if (!old || !before) {
      // Describing a table that was always there changes nothing.
      const effect = model.kind.name === "EXTERNAL" ? NO_EFFECT : changed("is new");
      impacts.set(name, {
        isEdited: true,
        effect,
        outward: effect,
        chosen: undefined,
        needsCategory: false,
        causes: [name],
      });
      continue;
    }
    const parents = parentsOf(model).flatMap((parent) => {
      const impact = impacts.get(parent);
      return impact ? [{ parent, ...impact }] : [];
    });
    const readBefore = parents.filter(({ parent }) => before.dependsOn.includes(parent));
    const inherited = effectOfParents(
      before,
      new Map(readBefore.map(({ parent, outward }) => [parent, outward])),
      services.engine.defaultCatalog,
    );
    const isEdited = fingerprint.data !== old.data;
    const own = isEdited ? effectOfEdit(before, model) : NO_EFFECT;
    const remembered = comparison.known.get(fingerprint.lineage)?.find(({ chosen }) => chosen?.from === old.lineage);
    const category = isEdited ? (options.categories?.[name] ?? remembered?.chosen?.category) : undefined;
    // A column that the edit adds may take its values from a parent's new column, or from a new parent.
    const effect = combine(own, inherited);
    const isDecided = category !== undefined || comparison.known.has(fingerprint.lineage);
    const needsCategory = isEdited && !isDecided && mustAsk(planning, model, own);
    const outward = combine(asChosen(own, needsCategory ? "breaking" : category), inherited);
    impacts.set(name, {
      isEdited,
      effect: category === "breaking" ? outward : effect,
      outward,
      chosen: category && { category, from: old.lineage },
      needsCategory,
      causes: isEdited ? [name] : [...new Set(parents.flatMap(({ causes }) => causes))],
    });
  }
  return impacts;
}

function asChosen(effect: Effect, category: Category | undefined): Effect {
  if (category === "breaking" && effect.type !== "changed") return changed("was categorised as breaking");
  return category === "nonBreaking" && effect.type === "changed" ? NO_EFFECT : effect;
}

function mustAsk({ options, services }: Planning, { body, kind }: Model, effect: Effect): boolean {
  if (options.forwardOnly || kind.name === "AUDIT") return false;
  const source = body.type === "query" ? "sql" : body.type === "none" ? "external" : body.type;
  const mode = options.noAutoCategorization ? "off" : services.settings.categorization[source];
  return mode === "off" || (mode === "semi" && effect.type === "changed");
}
