import type { Template } from "@sqlweft/core";
import type { Dialect, MappedSql } from "@sqlweft/sql";
import { expandedSource, type Source, templateSource } from "../models/source.ts";
import { fillEnvironment, readsEnvironment } from "./environment.ts";
import type { Expansion, Frame } from "./expansion.ts";
import { flatten, isList, parsePieces, type Sql, split } from "./pieces.ts";
import { print } from "./print.ts";

export interface ExpandedTemplate {
  readonly statements: readonly Sql[];
  /** With `asWritten`, run-time variables are printed by name. Offsets map to the template. */
  print(sql: Sql, asWritten?: boolean): MappedSql;
}

/** A model is rendered for every batch, and a shared audit for every model. */
const parsed = new WeakMap<Template, { source: Source; sql: Sql }>();

function parseTemplate(template: Template, dialect: Dialect) {
  const cached = parsed.get(template);
  if (cached?.source.dialect === dialect) return cached;
  const source = templateSource(template, dialect);
  const fresh = { source, sql: parsePieces(source) };
  parsed.set(template, fresh);
  return fresh;
}

/** Jinja and `env_var` work on text, so they come before the `@` macros. */
async function textStage(
  expansion: Expansion,
  template: Template,
  dialect: Dialect,
  frame: Frame,
): Promise<MappedSql | undefined> {
  if (template.syntax) {
    const { renderJinja } = await import("./jinja/render.ts");
    return renderJinja(expansion, template, dialect, frame);
  }
  if (!readsEnvironment(template)) return undefined;
  expansion.isOpaque = true;
  return fillEnvironment(template, dialect, expansion);
}

/** A list that stands alone is several statements, unless `listsAre` says otherwise. */
export async function expandTemplate(
  expansion: Expansion,
  template: Template,
  { dialect = expansion.setting.dialect, frame = {}, listsAre = "statements" }: TemplateOptions = {},
): Promise<ExpandedTemplate> {
  const text = await textStage(expansion, template, dialect, frame);
  const fresh = text && expandedSource(text, template, dialect);
  const { source, sql } = fresh ? { source: fresh, sql: parsePieces(fresh) } : parseTemplate(template, dialect);
  expansion.root = source;
  const statements: Sql[] = [];
  for (const written of split(sql, ";")) {
    const value = await expansion.evaluate(written, frame);
    const parts = isList(value) && listsAre === "statements" ? value.items : [flatten(value, { source, at: 0 })];
    for (const part of parts) statements.push(...split(part, ";"));
  }
  return {
    statements,
    print(statement, asWritten) {
      const printed = print(statement, source, asWritten);
      return text ? { text: printed.text, sourceOffset: (at) => text.sourceOffset(printed.sourceOffset(at)) } : printed;
    },
  };
}

export interface TemplateOptions {
  readonly dialect?: Dialect | undefined;
  readonly frame?: Frame;
  readonly listsAre?: "statements" | "values";
}
