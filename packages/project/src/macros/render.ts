import type { Audit, Model, RenderContext, Scope, Template } from "@sqlweft/core";
import { type MappedSql, mapped } from "@sqlweft/sql";
import type { CodeHost } from "../code/types.ts";
import { expandAuditQuery } from "./audits.ts";
import { storedDefinitions } from "./definitions.ts";
import { Expansion } from "./expansion.ts";
import { parseLocals } from "./locals.ts";
import { fillTimeVariables, isPlain } from "./shortcut.ts";
import { expandTemplate } from "./template.ts";

function expansionOf(scope: Scope, context: RenderContext, host: CodeHost, model = context.model): Expansion {
  const { dialect } = scope;
  const definitions = storedDefinitions(scope);
  return new Expansion({
    dialect,
    definitions,
    locals: parseLocals(definitions.locals, dialect),
    host,
    context,
    gateway: definitions.gateway ?? context.gateway,
    modelName: model?.name,
    kindName: model?.kind.name,
  });
}

export async function renderTemplate(
  scope: Scope,
  template: Template,
  context: RenderContext,
  host: CodeHost,
): Promise<MappedSql[]> {
  if (isPlain(template)) return [mapped(template.text)];
  const expansion = expansionOf(scope, context, host);
  const simple = fillTimeVariables(template, expansion.setting, context);
  if (simple) return [simple];
  const { statements, print } = await expandTemplate(expansion, template);
  return statements.map((sql) => print(sql));
}

export function renderAudit(model: Model, audit: Audit, context: RenderContext, host: CodeHost): Promise<MappedSql> {
  return expandAuditQuery(expansionOf(model, context, host, model), audit);
}
