import { type DataType, type Dialect, formatType, parseType, SqlSyntaxError } from "@sqlweft/sql";
import type { Column } from "../engine/contract.ts";
import { convert, isIgnored, nameKey, type Rules } from "./compare-types.ts";
import { holdsAny } from "./scalars.ts";
import type { ColumnChange, IgnoredChanges, SchemaCapabilities } from "./types.ts";

export interface DifferEngine {
  readonly dialect: Dialect;
  readonly capabilities: { readonly schema: SchemaCapabilities };
}

/**
 * The changes that give a table with the `current` columns the `target` ones, in the order to make them.
 * The order of columns alone is no change.
 */
export function diffSchemas(
  current: readonly Column[],
  target: readonly Column[],
  engine: DifferEngine,
  ignore: IgnoredChanges = {},
): ColumnChange[] {
  const rules: Rules = { dialect: engine.dialect, capabilities: engine.capabilities.schema, ignore };
  const keyOf = ({ name }: Column) => nameKey(name, engine.dialect);
  const unmatched = new Map(current.map((column) => [keyOf(column), column]));
  const lastStored = target.findLastIndex((column) => unmatched.has(keyOf(column)));
  const drop = ({ name, type }: Column): ColumnChange => ({ kind: "drop", path: [name], type, destructive: true });

  const changes: ColumnChange[] = [];
  let previous: string | undefined;
  for (const [index, column] of target.entries()) {
    const stored = unmatched.get(keyOf(column));
    unmatched.delete(keyOf(column));
    const inPlace = stored && changeInPlace(stored, column, rules);
    const destructive = stored !== undefined;
    if (inPlace || isIgnored(destructive, rules)) {
      changes.push(...(inPlace ?? []));
      previous = stored?.name ?? previous;
      continue;
    }
    if (stored) changes.push(drop(stored));
    const add = { kind: "add", path: [column.name], type: column.type, destructive } as const;
    const isPlaced = rules.capabilities.positionalAdd && index < lastStored;
    changes.push(isPlaced ? { ...add, position: previous === undefined ? "first" : { after: previous } } : add);
    previous = column.name;
  }
  // Drops come last, because some engines refuse a table with no columns.
  return isIgnored(true, rules) ? changes : [...changes, ...[...unmatched.values()].map(drop)];
}

/** Undefined when the column has to be dropped and added again. */
function changeInPlace(stored: Column, wanted: Column, rules: Rules): ColumnChange[] | undefined {
  if (stored.type === wanted.type) return [];
  const { dialect, capabilities } = rules;
  const [from, to] = [readType(stored.type, dialect), readType(wanted.type, dialect)];
  const path = [stored.name];
  const conversion = convert(from, to, path, rules);
  if (!conversion) return undefined;

  const changes = [...conversion.fieldChanges];
  const destructive = capabilities.typeChangesAreDestructive ?? false;
  const spell = (type: DataType) => formatType(type, dialect);
  const [reshaped, widened] = [spell(conversion.reshaped), spell(conversion.widened)];
  if (reshaped !== widened && !isIgnored(destructive, rules)) {
    if (holdsAny(conversion.widened, capabilities.unalterableTypes ?? [])) return undefined;
    changes.push({
      kind: "changeType",
      path,
      from: reshaped === spell(from) ? stored.type : reshaped,
      type: widened === spell(to) ? wanted.type : widened,
      destructive,
    });
  }
  return changes;
}

/** A type that cannot be read equals only its own spelling. */
function readType(text: string, dialect: Dialect): DataType {
  try {
    return parseType(text, dialect);
  } catch (error) {
    if (error instanceof SqlSyntaxError) return { kind: "scalar", name: text, parameters: [] };
    throw error;
  }
}
