import { JinjaError } from "./errors.ts";

export interface Limits {
  /** Macro calls, includes and recursive loops inside one another. */
  readonly depth: number;
  /** Items in one range or list. */
  readonly items: number;
  /** Characters in the output or in one string. */
  readonly characters: number;
  /** Loop passes and macro calls in one rendering. */
  readonly steps: number;
}

export const DEFAULT_LIMITS: Limits = { depth: 200, items: 1_000_000, characters: 50_000_000, steps: 10_000_000 };
const INTEGER_BITS = 100_000;

// Rendering is synchronous, so one budget can follow it through host functions into other templates.
let budget: { readonly limits: Limits; depth: number; steps: number } | undefined;

export function withBudget<T>(limits: Partial<Limits> | undefined, work: () => T): T {
  if (budget) return work();
  budget = { limits: { ...DEFAULT_LIMITS, ...limits }, depth: 0, steps: 0 };
  try {
    return work();
  } finally {
    budget = undefined;
  }
}

function refuse(what: string, limit: number, unit: string, hint: string): never {
  throw new JinjaError(`${what} the limit of ${limit.toLocaleString("en-US")} ${unit}`, { kind: "limit", hint });
}

export function countStep(): void {
  if (budget && ++budget.steps > budget.limits.steps) {
    refuse("The template ran past", budget.limits.steps, "loop passes and calls", "Look for a loop that never ends.");
  }
}

export function nested<T>(work: () => T): T {
  const current = budget;
  if (!current) return withBudget(undefined, () => nested(work));
  if (current.depth >= current.limits.depth) {
    const hint = "Look for a macro or template that calls itself without end.";
    refuse("Calls are nested past", current.limits.depth, "levels", hint);
  }
  countStep();
  current.depth++;
  try {
    return work();
  } finally {
    current.depth--;
  }
}

export function checkItems(count: number): void {
  const { items } = budget?.limits ?? DEFAULT_LIMITS;
  if (count > items) refuse("A range or list is longer than", items, "items", "Generate large series in SQL.");
}

export function checkCharacters(count: number): void {
  const { characters } = budget?.limits ?? DEFAULT_LIMITS;
  if (count > characters) refuse("The text is longer than", characters, "characters", "Make the template write less.");
}

export function checkBits(count: number): void {
  if (count > INTEGER_BITS) refuse("An integer is larger than", INTEGER_BITS, "bits", "Use a float instead.");
}
