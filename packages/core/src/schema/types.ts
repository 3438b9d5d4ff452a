/** One step from a table's columns towards a query's. A change is destructive when it can lose a value. */
export type ColumnChange = {
  /** The column's name, then field names for a change inside a struct. */
  readonly path: readonly string[];
  readonly destructive: boolean;
} & (
  | { readonly kind: "add"; readonly type: string }
  | { readonly kind: "drop"; readonly type: string }
  | { readonly kind: "changeType"; readonly from: string; readonly type: string }
);

/** How an engine can change a table in place. */
export interface SchemaCapabilities {
  /** Type to the types that it can be altered to with every value kept. */
  readonly compatibleTypes: Readonly<Record<string, readonly string[]>>;
}
