import type { Json, RenderContext } from "@sqlweft/core";
import type { Dialect } from "@sqlweft/sql";
import type { CodeHost } from "../code/types.ts";
import { type DefinitionKind, type Definitions, own } from "./definitions.ts";
import type { Local } from "./locals.ts";
import { withSecret } from "./stored-values.ts";

/** What a template is expanded with. */
export interface Setting {
  /** The model's, which an audit's may differ from. */
  readonly dialect: Dialect;
  readonly definitions: Definitions;
  readonly locals: readonly Local[];
  readonly host: CodeHost;
  readonly gateway: string;
  readonly modelName?: string | undefined;
  readonly kindName?: string | undefined;
  /** Absent at load. */
  readonly context?: RenderContext | undefined;
  /** Set while variables are expanded ahead of a TypeScript or Jinja macro. */
  readonly isPreparing?: boolean | undefined;
  /** Told of each definition that is reached. */
  readonly record?: ((kind: DefinitionKind, name: string) => void) | undefined;
}

/** A global or gateway variable, with its floats marked as stored-values.ts says. */
export function projectVariable(setting: Setting, name: string): Json | undefined {
  const value = own(setting.definitions.variables, name);
  if (value === undefined) return undefined;
  setting.record?.("variables", name);
  return withSecret(value, setting.host);
}

export function blueprintVariable(setting: Setting, name: string): string | undefined {
  const sql = own(setting.definitions.blueprint, name);
  if (sql !== undefined) setting.record?.("blueprint", name);
  return sql;
}

/** The gateway that the model was planned with. */
export function gatewayName(setting: Setting): string {
  setting.record?.("gateway", "gateway");
  return setting.gateway;
}
