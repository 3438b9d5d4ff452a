import { createHash } from "node:crypto";
import { canonicalJson, type Json, type Model, type Uses } from "@sqlweft/core";
import { normalizeSql } from "@sqlweft/sql";
import type { DefinitionKind, Definitions } from "./definitions.ts";
import type { MacroLibrary } from "./library.ts";
import { printText } from "./print.ts";
import type { Setting } from "./setting.ts";

/** Whether a template can change the model's rows. */
export type Use = "data" | "metadata";

/** Labels are hashed into fingerprints: changing one rebuilds users' tables. */
const LABELS: Readonly<Record<DefinitionKind, string>> = {
  variables: "variable",
  blueprint: "blueprint variable",
  locals: "definition",
  macros: "macro",
  jinja: "Jinja macro",
  gateway: "predefined variable",
};

/** The definitions that one model's templates reach. */
export class Usage {
  readonly #reached = new Map<string, { kind: DefinitionKind; name: string; use: Use }>();
  readonly #library: MacroLibrary;
  readonly #setting: Setting;

  constructor(library: MacroLibrary, setting: Setting) {
    this.#library = library;
    this.#setting = setting;
  }

  add(kind: DefinitionKind, name: string, use: Use): void {
    const label = `${LABELS[kind]} ${name}`;
    if (this.#reached.get(label)?.use !== "data") this.#reached.set(label, { kind, name, use });
  }

  uses(): Model["uses"] {
    const part = (wanted: Use): Uses | undefined => {
      const entries = [...this.#reached].flatMap(([label, { kind, name, use }]) => {
        const value = use === wanted ? this.#valueOf(kind, name) : undefined;
        return value === undefined ? [] : [[label, value] as const];
      });
      return entries.length > 0 ? Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
    };
    const [data, metadata] = [part("data"), part("metadata")];
    return data || metadata ? { data, metadata } : undefined;
  }

  definitions(): Json {
    const { definitions, locals, gateway } = this.#setting;
    const has = (kind: DefinitionKind, name: string) => this.#reached.has(`${LABELS[kind]} ${name}`);
    const pick = <T>(kind: DefinitionKind, all: Readonly<Record<string, T>> | undefined) => {
      const names = [...this.#reached.values()].flatMap((each) => (each.kind === kind ? each.name : []));
      const entries = names.sort().flatMap((name) => (all?.[name] === undefined ? [] : [[name, all[name]] as const]));
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    };
    const templates = definitions.locals?.filter((_, index) => has("locals", locals[index]?.name ?? ""));
    const stored: Definitions = {
      variables: pick("variables", definitions.variables),
      blueprint: pick("blueprint", definitions.blueprint),
      locals: templates?.length ? templates : undefined,
      macros: pick("macros", definitions.macros),
      jinja: pick("jinja", definitions.jinja),
      gateway: has("gateway", "gateway") ? gateway : undefined,
    };
    return Object.fromEntries(Object.entries(stored).filter(([, value]) => value !== undefined));
  }

  /** Undefined for a `@DEF` made inside a template, whose text is hashed anyway. */
  #valueOf(kind: DefinitionKind, name: string): string | undefined {
    const { definitions, locals, dialect, gateway } = this.#setting;
    switch (kind) {
      case "variables":
        return canonicalJson(definitions.variables?.[name]);
      case "blueprint":
        return normalizeSql(definitions.blueprint?.[name] ?? "", dialect);
      case "locals": {
        const bodies = locals.filter((local) => local.name === name);
        return bodies.map(({ body }) => normalizeSql(printText(body), dialect)).join("; ") || undefined;
      }
      case "macros":
        return this.#library.code.get(name)?.digest;
      case "jinja":
        return createHash("sha256")
          .update(definitions.jinja?.[name]?.text ?? "")
          .digest("hex")
          .slice(0, 32);
      case "gateway":
        return canonicalJson(gateway);
    }
  }
}
