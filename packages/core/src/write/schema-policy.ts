import type { Column, Engine } from "../engine/contract.ts";
import { type Problem, WeftError } from "../errors.ts";
import { type ChangePolicy, isIncremental } from "../model/kind.ts";
import type { Model } from "../model/model.ts";
import { type ColumnChange, describeChange, diffSchemas } from "../schema/index.ts";
import { checkRowsStayFindable } from "./identity.ts";
import type { SchemaAllowance } from "./types.ts";

export interface SchemaComparison {
  readonly model: Model;
  readonly engine: Pick<Engine, "dialect" | "capabilities">;
  readonly current: readonly Column[];
  readonly wanted: readonly Column[];
  readonly allow: SchemaAllowance;
  /** Type changes that the caller knows to keep every value. They count as additive. */
  readonly widenings?: readonly ColumnChange[] | undefined;
}

/** The changes to make to the table, under the model's policies. Throws when a policy refuses one. */
export function allowedChanges({ model, engine, current, wanted, allow, widenings = [] }: SchemaComparison): {
  changes: ColumnChange[];
  warnings: Problem[];
} {
  const { kind, name, location } = model;
  const policies: Record<keyof SchemaAllowance, ChangePolicy> = isIncremental(kind)
    ? { destructive: kind.onDestructiveChange, additive: kind.onAdditiveChange }
    : { destructive: "allow", additive: "allow" };
  const ignore = { destructive: policies.destructive === "ignore", additive: policies.additive === "ignore" };
  const changes = [...diffSchemas(current, wanted, engine, ignore), ...(ignore.additive ? [] : widenings)];
  checkRowsStayFindable(model, changes);

  const warnings: Problem[] = [];
  for (const effect of ["destructive", "additive"] as const) {
    const ofEffect = changes.filter((change) => change.destructive === (effect === "destructive"));
    if (ofEffect.length === 0 || allow[effect]) continue;
    const subject = `${isIncremental(kind) && kind.forwardOnly ? "forward-only " : ""}model ${name}`;
    const message = `This ${effect} change to ${subject} ${ofEffect.map(describeChange).join(", ")}.`;
    if (policies[effect] === "warn") warnings.push({ message, location });
    if (policies[effect] === "error") {
      const hint = `To go ahead: weft plan --allow-${effect}-model ${shellWord(name)}, or set on_${effect}_change in the model's kind.`;
      throw new WeftError(message, { location, hint });
    }
  }
  return { changes, warnings };
}

function shellWord(text: string): string {
  return /^[\w.]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
