import type { Layout } from "../environment/layout.ts";
import type { Model, ModelName } from "../model/model.ts";
import type { ColumnChange } from "../schema/index.ts";
import type { Planning } from "./context.ts";
import { describeEffect, isBreaking } from "./effects.ts";
import type { ModelChange } from "./types.ts";
import type { Versioning } from "./versions.ts";

/** A diff of texts that differ in more places than this is not worth the wait, or reading. */
const MAX_EDITS = 2000;

export async function listChanges(
  { inBase, options }: Planning,
  layout: Layout,
  { previous, impacts }: Pick<Versioning, "previous" | "impacts">,
  forwardOnly: ReadonlySet<ModelName>,
  schemaChanges: ReadonlyMap<ModelName, readonly ColumnChange[]>,
): Promise<ModelChange[]> {
  const about = ({ name, kind, terms, location }: Model) => ({
    model: name,
    kind: kind.name,
    ...(terms && { kindLabel: terms.kind }),
    location,
  });
  const changes: ModelChange[] = [];
  for (const [name, { model, entry, table }] of layout) {
    const before = previous.get(name);
    const impact = impacts.get(name);
    if (!inBase.has(name)) changes.push({ ...about(model), type: "added" });
    if (!before) continue;
    const diff = await diffModels(before, model, options.diffRendered === true);
    if (!impact) {
      changes.push({ ...about(model), type: "metadata", diff });
      continue;
    }
    const isForwardOnly = forwardOnly.has(name);
    const { effect } = impact;
    const keepsTable = table !== undefined && entry.snapshot.table === inBase.get(name)?.snapshot.table;
    changes.push({
      ...about(model),
      type: impact.isEdited ? "direct" : "indirect",
      category: isBreaking(impact.outward) ? "breaking" : "nonBreaking",
      needsCategory: (impact.needsCategory && !isForwardOnly) || undefined,
      forwardOnly: isForwardOnly || undefined,
      reason: describeEffect(effect),
      columns:
        effect.type === "columns"
          ? { added: effect.added, removed: effect.removed, changed: effect.changed }
          : undefined,
      spared: (effect.type === "same" && keepsTable) || undefined,
      causes: impact.isEdited ? undefined : impact.causes,
      diff,
      schemaChanges: schemaChanges.get(name),
    });
  }
  for (const [name, model] of previous) if (!layout.has(name)) changes.push({ ...about(model), type: "removed" });
  return changes;
}

/** The model's file, then whatever else about it differs between the two versions. */
function textOf(model: Model, other: Model, rendered: boolean): string {
  const { body } = model;
  const usesOf = ({ uses }: Model) => ({ ...uses?.metadata, ...uses?.data });
  const otherUses = usesOf(other);
  const notes = Object.entries(usesOf(model))
    .filter(([label, value]) => label in otherUses && otherUses[label] !== value)
    .map(([label, value]) => `-- ${label}: ${value}`);
  if ("digest" in body && "digest" in other.body && body.digest !== other.body.digest && body.summary) {
    notes.push(`-- ${body.summary} (${body.digest.slice(0, 8)})`);
  }
  const text = (rendered && body.type === "query" && body.comparable) || model.sourceText;
  return `${[text.trimEnd(), ...notes].join("\n")}\n`;
}

export async function diffModels(before: Model, after: Model, rendered: boolean): Promise<string | undefined> {
  const [oldText, newText] = [textOf(before, after, rendered), textOf(after, before, rendered)];
  if (oldText === newText) return undefined;
  const { structuredPatch } = await import("diff");
  const patch = structuredPatch("", "", oldText, newText, "", "", { context: 3, maxEditLength: MAX_EDITS });
  if (!patch) return "@@ too many changes to show @@";
  return patch.hunks
    .flatMap((hunk) => [`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`, ...hunk.lines])
    .join("\n");
}
