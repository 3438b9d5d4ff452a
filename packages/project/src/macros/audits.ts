import { type Audit, WeftError } from "@sqlweft/core";
import type { MappedSql } from "@sqlweft/sql";
import { builtInAudit } from "../audits/index.ts";
import type { Expansion } from "./expansion.ts";
import { parsePieces } from "./pieces.ts";
import { expandTemplate } from "./template.ts";

/** An audit's query, with its arguments as variables. */
export async function expandAuditQuery(expansion: Expansion, audit: Audit): Promise<MappedSql> {
  const { name, location } = audit;
  const { dialect } = expansion.setting;
  const builtIn = audit.query ? undefined : builtInAudit(name, dialect);
  const template = audit.query ?? builtIn?.query;
  if (!template)
    throw new WeftError(`This version of Weft has no built-in audit \`${name}\`.`, { location, hint: "Upgrade Weft." });
  const auditArguments = new Map(
    Object.entries({ ...builtIn?.defaults, ...audit.arguments }).map(([key, text]) => [
      key.toLowerCase(),
      parsePieces({ text, dialect, locate: () => location }),
    ]),
  );
  try {
    const { statements, print } = await expandTemplate(expansion, template, {
      dialect: audit.dialect,
      frame: { auditArguments },
    });
    const [query, second] = statements;
    if (query && !second) return print(query);
    throw new WeftError(`An audit has one query, and ${name} expands to ${statements.length} statements.`, {
      location: template.location,
      hint: "Make its macros produce exactly one SELECT.",
    });
  } catch (error) {
    if (!builtIn || !(error instanceof WeftError) || error.location?.file !== template.location.file) throw error;
    throw new WeftError(`The arguments of the audit ${name} do not fit it. ${error.message}`, {
      location,
      hint: error.hint,
    });
  }
}
