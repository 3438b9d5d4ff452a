import { join } from "node:path";
import { type Model, WeftError } from "@sqlweft/core";
import { formatName } from "@sqlweft/sql";
import { listFiles } from "../files/list.ts";
import { readText } from "../files/text.ts";
import { type AuditDefinition, addAudit, defineAudit, extractAudits } from "./audit-definitions.ts";
import { auditTables } from "./audit-uses.ts";
import { collectingErrors, expanderFor, type LoadContext, NATIVE_FORMAT } from "./context.ts";
import { declaredDependencies, sortedSet } from "./dependencies.ts";
import { readLabels } from "./metadata.ts";
import { splitInOwnDialect } from "./model-file.ts";
import { optional } from "./properties.ts";
import { readSchedule } from "./schedule.ts";
import { readObjectName } from "./sql-values.ts";
import type { Expand } from "./value-macros.ts";

export async function loadAuditFiles(
  context: Pick<LoadContext, "project" | "library">,
  errors: WeftError[],
): Promise<Map<string, AuditDefinition>> {
  const { root, dialect, ignorePatterns } = context.project;
  const expand: Expand = (template) => expanderFor(context, { dialect }).expandHeader(template);
  const definitions = new Map<string, AuditDefinition>();
  for (const file of listFiles(root, "audits", [".sql"], ignorePatterns)) {
    await collectingErrors(errors, async () => {
      const { statements, source } = await splitInOwnDialect(readText(join(root, file), file), file, dialect, expand);
      const { audits, others } = extractAudits(statements, source);
      for (const audit of audits) {
        await collectingErrors(errors, async () => addAudit(definitions, await defineAudit(audit, dialect, expand)));
      }
      if (!others[0]) return;
      throw new WeftError("This statement belongs to no audit.", {
        location: source.locate(others[0].start),
        hint: "An audit is an `AUDIT (name …);` block and one query.",
      });
    });
  }
  return definitions;
}

export async function buildStandaloneAudit(definition: AuditDefinition, context: LoadContext): Promise<Model> {
  const { properties, dialect, location, query } = definition;
  const name = formatName(optional(properties, "name", readObjectName) ?? { name: definition.name });
  const expander = expanderFor(context, { dialect, modelName: name, kindName: "AUDIT" });
  const audit = { name: definition.name, blocking: false, arguments: definition.defaults, query, location };
  const tables = await auditTables(audit, { context, expander, dialect });
  return {
    name,
    kind: { name: "AUDIT" },
    body: { type: "none" },
    dependsOn: sortedSet([...tables, ...declaredDependencies(properties, context.defaultCatalog)]),
    schedule: readSchedule(properties),
    audits: [audit],
    ...readLabels(properties, context.project.name),
    format: NATIVE_FORMAT,
    dialect,
    location,
    sourceText: definition.sourceText,
    ...expander.finish(),
  };
}
