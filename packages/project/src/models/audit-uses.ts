import { type Audit, type ModelName, WeftError } from "@sqlweft/core";
import type { Dialect } from "@sqlweft/sql";
import { checkArguments, respell } from "../audits/arguments.ts";
import { BUILT_IN_AUDIT_NAMES, builtInAudit } from "../audits/index.ts";
import type { Expander } from "../macros/index.ts";
import type { AuditDefinitions } from "./audit-definitions.ts";
import { argumentSql, type Call, readCalls } from "./calls.ts";
import type { LoadContext } from "./context.ts";
import { checkSyntax, tablesIn } from "./dependencies.ts";
import { didYouMean, readBoolean } from "./scalars.ts";
import { expandedSource } from "./source.ts";
import type { Value } from "./value.ts";
import { type Expand, expandValue } from "./value-macros.ts";

export class UnknownAudit extends WeftError {}

export interface AuditScope {
  readonly context: LoadContext;
  readonly expander: Expander;
  readonly dialect: Dialect;
  /** Those defined in the model's own file, which come before the project's. */
  readonly inline?: AuditDefinitions | undefined;
}

/** The audits that these `audits` lists ask for, and the tables that they read. */
export async function readAudits(lists: readonly (Value | undefined)[], scope: AuditScope) {
  const expand: Expand = (template) => scope.expander.expandHeader(template, "metadata");
  const audits: Audit[] = [];
  const tables: ModelName[] = [];
  for (const list of lists) {
    for (const call of await readCalls(list, expand)) {
      const audit = await resolveAudit(call, scope, expand);
      if (!audit) continue;
      audits.push(audit);
      tables.push(...(await auditTables(audit, scope)));
    }
  }
  return { audits, tables };
}

/** Expanding an audit also checks its arguments and records the macros that it uses. */
export async function auditTables(audit: Audit, { context, expander, dialect }: AuditScope): Promise<ModelName[]> {
  // A built-in audit reaches tables and macros only through its arguments.
  const isSelfContained = !audit.query && !Object.values(audit.arguments).some((sql) => /\bfrom\b|[@{]/i.test(sql));
  if (isSelfContained) {
    const call = JSON.stringify([dialect, audit.name, audit.arguments]);
    if (!context.checkedAudits.has(call)) await expander.expandAudit(audit);
    context.checkedAudits.add(call);
    return [];
  }
  const sql = await expander.expandAudit(audit);
  if (!audit.query) return tablesIn({ text: sql.text, dialect, locate: () => audit.location }, context.defaultCatalog);
  const source = expandedSource(sql, audit.query, audit.dialect ?? dialect);
  checkSyntax(source);
  return tablesIn(source, context.defaultCatalog);
}

async function resolveAudit(call: Call, scope: AuditScope, expand: Expand): Promise<Audit | undefined> {
  const { location } = call;
  const name = call.name.toLowerCase();
  const definition = scope.inline?.get(name) ?? scope.context.audits.get(name);
  const builtIn = definition ? undefined : builtInAudit(name, scope.dialect);
  const known = definition ?? builtIn;
  if (!known) {
    const names = [...(scope.inline?.keys() ?? []), ...scope.context.audits.keys(), ...BUILT_IN_AUDIT_NAMES];
    throw new UnknownAudit(`There is no audit named \`${call.name}\`.`, {
      location,
      hint: didYouMean(name, names) ?? "Define it with an AUDIT block, in this file or under audits/.",
    });
  }
  if (definition?.standalone) {
    throw new WeftError(`The audit ${name} is standalone, so a model cannot use it.`, {
      location,
      hint: "Remove it from `audits`, or remove `standalone` from its definition.",
    });
  }
  if (definition?.skip) return undefined;
  const blocking = call.arguments.find(([key]) => key === "blocking")?.[1];
  const given = call.arguments
    .filter(([key]) => key !== "blocking")
    .map(([key, value]) => [key, argumentSql(value)] as const);
  const audit = {
    name,
    blocking: blocking ? readBoolean(await expandValue(blocking, expand)) : known.blocking,
    arguments: { ...definition?.defaults, ...Object.fromEntries(given) },
    query: definition?.query,
    dialect: definition?.dialect === scope.dialect ? undefined : definition?.dialect,
    location,
  };
  if (!builtIn) return audit;
  const respelled = respell(audit, builtIn);
  checkArguments(respelled, builtIn, scope.context.warn);
  return respelled;
}
