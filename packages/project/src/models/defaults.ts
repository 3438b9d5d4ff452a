import { locate, type SourceLocation, type Template } from "@sqlweft/core";
import type { ProjectConfig } from "../config/types.ts";
import { type Properties, plainProperties } from "./properties.ts";
import { readString } from "./scalars.ts";
import { locationOf, type Value } from "./value.ts";

export interface StatementLists {
  readonly pre: readonly Template[];
  readonly post: readonly Template[];
  readonly onVirtualUpdate: readonly Template[];
}

/** `model_defaults`, sorted by how each key meets a model's own. */
export interface ModelDefaults {
  /** Every key. */
  readonly all: Properties;
  /** Those that a model's own property replaces outright. */
  readonly replaceable: Properties;
  /** These come before a model's own. */
  readonly audits: readonly Value[];
  readonly statements: StatementLists;
}

export const STATEMENT_LISTS = ["pre_statements", "post_statements", "on_virtual_update"];
export const OBJECT_PROPERTIES = ["physical_properties", "virtual_properties", "session_properties"];
export const KIND_DEFAULTS = ["on_destructive_change", "on_additive_change", "batch_concurrency"];

export function readModelDefaults({ modelDefaults, dialect }: ProjectConfig): ModelDefaults {
  const all: Properties = new Map(
    Object.entries(modelDefaults).flatMap(([name, { value, location }]) => [
      ...plainProperties({ [name]: value }, dialect, () => location),
    ]),
  );
  function items(name: string): Value[] {
    const list = modelDefaults[name];
    if (!list || list.value === null) return [];
    if (!Array.isArray(list.value)) return [{ plain: list.value, dialect, location: list.location, label: name }];
    return list.value.map((plain: unknown, index) => ({
      plain,
      dialect,
      location: list.locationOf([index]),
      label: name,
    }));
  }
  const merged = [...STATEMENT_LISTS, ...OBJECT_PROPERTIES, ...KIND_DEFAULTS, "audits"];
  return {
    all,
    replaceable: new Map([...all].filter(([name]) => !merged.includes(name))),
    audits: items("audits"),
    statements: readStatementLists(items),
  };
}

/** Statements given as strings, by `model_defaults` or by code. */
export function readStatementLists(items: (name: string) => readonly Value[]): StatementLists {
  const templates = (name: string) => items(name).map((item) => statementTemplate(readString(item), locationOf(item)));
  return {
    pre: templates("pre_statements"),
    post: templates("post_statements"),
    onVirtualUpdate: templates("on_virtual_update"),
  };
}

function statementTemplate(text: string, location: SourceLocation): Template {
  const [, opening, body] = /^(\s*JINJA_STATEMENT_BEGIN\s*;?\s*)(.*)JINJA_END\s*;?\s*$/is.exec(text) ?? [];
  if (opening === undefined || body === undefined) return { text, location };
  return { text: body.trimEnd(), location: locate(location, text, opening.length), syntax: "jinja" };
}
