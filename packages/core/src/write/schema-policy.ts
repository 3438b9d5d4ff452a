import type { Column, Engine } from "../engine/contract.ts";
import { type Problem, WeftError } from "../errors.ts";
import { type ChangePolicy, isIncremental } from "../model/kind.ts";
import type { Model } from "../model/model.ts";
import { type ColumnChange, describeChange, diffSchemas, type IgnoredChanges } from "../schema/index.ts";
import { asCasts, fitText } from "./conversions.ts";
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
  const converts = isIncremental(kind) && kind.convertsColumns;
  const fitted = converts ? fitText(current, wanted, engine.dialect) : { wanted, grown: [] };
  const diff = (ignored?: IgnoredChanges) => {
    const found = diffSchemas(current, fitted.wanted, engine, ignored);
    return converts ? asCasts(found) : found;
  };
  const changes = [...diff(ignore), ...(ignore.additive ? [] : widenings)];
  checkRowsStayFindable(model, changes);

  const warnings: Problem[] = [];
  const policy = model.terms?.schemaPolicy;
  if (policy) {
    const effectOf = ({ destructive }: ColumnChange) => (destructive ? "destructive" : "additive");
    const refused = changes.filter((change) => policies[effectOf(change)] === "error" && !allow[effectOf(change)]);
    const ignored = diff().filter((change) => policies[effectOf(change)] === "ignore");
    const phrase = (some: readonly ColumnChange[]) => `The query of ${name} ${some.map(describeChange).join(", ")}`;
    if (refused.length > 0) {
      const flags = [...new Set(refused.map(effectOf))].map((effect) => `--allow-${effect}-model ${shellWord(name)}`);
      const hint = `${policy.hint} To change the table this once: weft plan ${flags.join(" ")}`;
      throw new WeftError(`${phrase(refused)}, and it has ${policy.setting}.`, { location, hint });
    }
    const message = `${phrase(ignored)}. Its table does not follow, because it has ${policy.setting}.`;
    if (ignored.length > 0) warnings.push({ message, location, hint: policy.hint });
    return { changes: [...fitted.grown, ...changes], warnings };
  }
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
  return { changes: [...fitted.grown, ...changes], warnings };
}

export function shellWord(text: string): string {
  return /^[\w.]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
