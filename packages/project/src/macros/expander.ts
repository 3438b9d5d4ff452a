import { type Audit, type Json, type Model, type Template, WeftError } from "@sqlweft/core";
import { type Dialect, type MappedSql, mapped } from "@sqlweft/sql";
import { expandAuditQuery } from "./audits.ts";
import { Expansion } from "./expansion.ts";
import type { MacroLibrary } from "./library.ts";
import { parseLocals } from "./locals.ts";
import { macroError } from "./pieces.ts";
import { LOADING } from "./predefined.ts";
import type { Setting } from "./setting.ts";
import { fillTimeVariables, isPlain } from "./shortcut.ts";
import { secretName } from "./stored-values.ts";
import { expandTemplate } from "./template.ts";
import { Usage, type Use } from "./usage.ts";

export interface ExpanderOptions {
  readonly library: MacroLibrary;
  readonly dialect: Dialect;
  readonly gateway: string;
  readonly variables: Readonly<Record<string, Json>>;
  readonly blueprint?: Readonly<Record<string, string>> | undefined;
  /** The model's `@DEF` statements. */
  readonly definitions?: readonly Template[] | undefined;
  readonly modelName?: string | undefined;
  readonly kindName?: string | undefined;
}

export interface LoadedTemplate {
  /** With stand-ins for run-time variables. */
  readonly statements: readonly MappedSql[];
  /** See `Body.comparable`. */
  readonly comparable?: string | undefined;
  /** The statements of the branches that other run-time values would take. */
  readonly alternatives?: readonly MappedSql[] | undefined;
}

/** Expands one model's templates while the project loads, and records what they use. */
export interface Expander {
  expand(template: Template, use: Use): Promise<LoadedTemplate>;
  /** A property's value. What depends on the run is left as written, to be rendered then. */
  expandHeader(template: Template, use?: Use): Promise<MappedSql>;
  expandAudit(audit: Audit): Promise<MappedSql>;
  finish(): Pick<Model, "uses" | "definitions">;
}

const MAX_RUN_TIME_BRANCHES = 500;

export function createExpander(options: ExpanderOptions): Expander {
  const { library, dialect, gateway, variables, blueprint, modelName, kindName } = options;
  const setting: Setting = {
    dialect,
    gateway,
    modelName,
    kindName,
    host: library.host,
    locals: parseLocals(options.definitions, dialect),
    definitions: {
      variables,
      blueprint,
      locals: options.definitions,
      macros: library.codeSources,
      jinja: library.jinja,
    },
  };
  const usage = new Usage(library, setting);
  // What is expanded from a credential must not be kept.
  let secretsRead = 0;
  const recording = (use: Use): Setting => ({
    ...setting,
    record(kind, name) {
      if (kind === "variables" && secretName(variables[name]) !== undefined) secretsRead++;
      const isMetadataOnly = kind === "macros" && library.code.get(name)?.metadataOnly;
      usage.add(kind, name, isMetadataOnly ? "metadata" : use);
    },
  });

  return {
    async expand(template, use) {
      const simple = isPlain(template) ? mapped(template.text) : fillTimeVariables(template, setting, LOADING);
      if (simple) return { statements: [simple], comparable: template.text };
      const secretsBefore = secretsRead;
      const { first, expansion, others } = await exploreBranches(recording(use), (each) =>
        expandTemplate(each, template),
      );
      const isKnown = !expansion.dependsOnRunTime && !expansion.isOpaque && secretsRead === secretsBefore;
      return {
        statements: first.statements.map((sql) => first.print(sql)),
        comparable: isKnown ? first.statements.map((sql) => first.print(sql, true).text).join(";\n") : undefined,
        alternatives: others.flatMap(({ statements, print }) => statements.map((sql) => print(sql))),
      };
    },
    async expandHeader(template, use = "metadata") {
      if (isPlain(template)) return mapped(template.text);
      const secretsBefore = secretsRead;
      const { first, expansion } = await exploreBranches(recording(use), (each) =>
        expandTemplate(each, template, { listsAre: "values" }),
      );
      if (expansion.dependsOnRunTime || secretsRead > secretsBefore) return mapped(template.text);
      const [value = [], second] = first.statements;
      if (!second) return first.print(value, true);
      throw new WeftError("This property expands to several statements.", {
        location: template.location,
        hint: "Make its macros give one value.",
      });
    },
    expandAudit: async (audit) =>
      (await exploreBranches(recording("metadata"), (each) => expandAuditQuery(each, audit))).first,
    finish: () => ({ uses: usage.uses(), definitions: usage.definitions() }),
  };
}

/**
 * Expands once as things stand, then again for each side of a run-time condition that was not taken.
 * That finds the tables, variables and errors that only a later run would meet.
 */
async function exploreBranches<T>(setting: Setting, expand: (expansion: Expansion) => Promise<T>) {
  const known = new Set<string>();
  const waiting: ReadonlyMap<string, boolean>[] = [];
  const expansionWith = (forced: ReadonlyMap<string, boolean>) =>
    new Expansion(setting, (site, natural) => {
      const key = `${site.at} ${site.source.text}`;
      const value = forced.get(key) ?? natural;
      if (known.has(key)) return value;
      if (known.add(key).size > MAX_RUN_TIME_BRANCHES) {
        const message = `More than ${MAX_RUN_TIME_BRANCHES} conditions here depend on run-time variables.`;
        throw macroError(site, message, "Leave them to the engine, with CASE.");
      }
      waiting.push(new Map(forced).set(key, !value));
      return value;
    });
  const expansion = expansionWith(new Map());
  const first = await expand(expansion);
  const others: T[] = [];
  for (const forced of waiting) others.push(await expand(expansionWith(forced)));
  return { first, expansion, others };
}
