/** In a template string it is its SQL. */
export interface ColumnArgument {
  /** The name that the engine stores, with no table or quotes. */
  readonly name: string;
  readonly sql: string;
}

/** In a template string it is its SQL. */
export interface TableArgument {
  readonly catalog: string | undefined;
  readonly schema: string | undefined;
  readonly name: string;
  readonly sql: string;
}

interface ItemTypes {
  string: string;
  number: number;
  boolean: boolean;
  column: ColumnArgument;
  table: TableArgument;
  /** Any SQL, as written. */
  sql: string;
}

export type ItemType = keyof ItemTypes;
export type ParameterType = ItemType | "list";

export interface ParameterOptions {
  readonly type: ParameterType;
  /** The type of a list's items: `sql` unless given. */
  readonly of?: ItemType;
  readonly default?: string | number | boolean | readonly (string | number | boolean)[];
  readonly optional?: boolean;
}

/** In the order that a call gives them. */
export type Parameters = Readonly<Record<string, ParameterType | ParameterOptions>>;

type ValueOf<P> = P extends ItemType
  ? ItemTypes[P]
  : P extends { readonly type: infer Type extends ItemType }
    ? ItemTypes[Type]
    : P extends { readonly of: infer Item extends ItemType }
      ? ItemTypes[Item][]
      : string[];

export type Arguments<P extends Parameters> = {
  readonly [Name in keyof P]: ValueOf<P[Name]> | (P[Name] extends { readonly optional: true } ? undefined : never);
};
