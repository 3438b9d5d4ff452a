import type { Json, Scope, Template } from "@sqlweft/core";

export type JinjaMacroSource = {
  readonly text: string;
  readonly location: {
    readonly file: string;
    readonly line?: number | undefined;
    readonly column?: number | undefined;
  };
};

/** What templates can name. At load it is the whole project; `Scope.definitions` stores the part that was reached. */
export interface Definitions {
  readonly variables?: Readonly<Record<string, Json>> | undefined;
  /** Name to SQL. */
  readonly blueprint?: Readonly<Record<string, string>> | undefined;
  /** The model's `@DEF` statements, in order. */
  readonly locals?: readonly Template[] | undefined;
  /** TypeScript and Python macros. */
  readonly macros?: Readonly<Record<string, Json>> | undefined;
  readonly jinja?: Readonly<Record<string, JinjaMacroSource>> | undefined;
  readonly gateway?: string | undefined;
}

export type DefinitionKind = keyof Definitions;

/** Names such as `constructor` must not find what every object inherits. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export function storedDefinitions({ definitions }: Scope): Definitions {
  return (definitions ?? {}) as Definitions;
}

/** The same scope with other values for project variables, as a unit test's `vars` gives them. */
export function withVariables<T extends Scope>(scope: T, variables: Readonly<Record<string, Json>>): T {
  const stored = storedDefinitions(scope);
  const given = Object.entries(variables).map(([name, value]) => [name.toLowerCase(), value]);
  return { ...scope, definitions: { ...stored, variables: { ...stored.variables, ...Object.fromEntries(given) } } };
}
