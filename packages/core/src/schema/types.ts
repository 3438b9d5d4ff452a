/** One step from a table's columns towards a query's. A change is destructive when it can lose a value. */
export type ColumnChange = {
  /**
   * The column's name, then field names for an add or a drop inside a struct, with the engine's `arrayElement`
   * for each array on the way. A type is always changed for a whole column.
   */
  readonly path: readonly string[];
  readonly destructive: boolean;
} & (
  | {
      readonly kind: "add";
      readonly type: string;
      /** Given where the engine has `positionalAdd`, unless the column goes last. */
      readonly position?: "first" | { readonly after: string } | undefined;
    }
  | { readonly kind: "drop"; readonly type: string }
  | { readonly kind: "changeType"; readonly from: string; readonly type: string }
);

/** Types are named as `parseType` names them, without parameters. */
export type TypeMap = Readonly<Record<string, readonly string[]>>;

/** How an engine can change a table in place. What is left out, it cannot do. */
export interface SchemaCapabilities {
  /** Type to the types that it can be altered to with every value kept, given a length or precision that suffices. */
  readonly compatibleTypes: TypeMap;
  /** A column's type to the types that can be written into it, so that it is left as it is. */
  readonly coerceableTypes?: TypeMap | undefined;
  /** Leaves a column as it is when the query's type could be widened to the column's. */
  readonly coerceCompatibleTypes?: boolean | undefined;
  /** Types whose length, precision or scale can grow. */
  readonly growableTypes?: readonly string[] | undefined;
  /** Types that have no limit when written without parameters. */
  readonly unlimitedTypes?: readonly string[] | undefined;
  /** What a type's parameters are when it is written without them. */
  readonly defaultParameters?: Readonly<Record<string, readonly number[]>> | undefined;
  /** A column's type cannot be changed to one that holds any of these, at any depth. */
  readonly unalterableTypes?: readonly string[] | undefined;
  readonly positionalAdd?: boolean | undefined;
  /** What can be done to the fields of a struct. */
  readonly nestedChanges?: "none" | "add" | "addAndDrop" | undefined;
  /** The path step into an array's elements. Without it, the fields of an array of structs cannot change. */
  readonly arrayElement?: string | undefined;
  /** Counts even a change of type that keeps every value as destructive. */
  readonly typeChangesAreDestructive?: boolean | undefined;
}

/** The kinds of change to leave out. */
export interface IgnoredChanges {
  readonly destructive?: boolean | undefined;
  readonly additive?: boolean | undefined;
}
