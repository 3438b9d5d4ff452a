import { type SourceLocation, type Template, WeftError } from "@sqlweft/core";
import { type Dialect, isQuery } from "@sqlweft/sql";
import { argumentSql } from "./calls.ts";
import { isMacroCall, statementTemplate } from "./layout.ts";
import { optional, type Properties, parseProperties, rejectUnknown } from "./properties.ts";
import { namedEntries, readBoolean, readDialect, readLowerCase, readString } from "./scalars.ts";
import { SCHEDULE_PROPERTIES } from "./schedule.ts";
import type { Source } from "./source.ts";
import type { CodeStatement, Statement } from "./statements.ts";
import { locationOf } from "./value.ts";
import { beginsWithMacro, type Expand, expandProperties } from "./value-macros.ts";

/** An AUDIT block and the statements after it, up to its query. */
export interface WrittenAudit {
  readonly properties: Properties;
  readonly query: Template;
  readonly location: SourceLocation;
  readonly sourceText: string;
}

export interface AuditDefinition extends WrittenAudit {
  /** In lower case. */
  readonly name: string;
  readonly dialect: Dialect;
  readonly blocking: boolean;
  readonly skip: boolean;
  readonly standalone: boolean;
  readonly defaults: Readonly<Record<string, string>>;
}

export type AuditDefinitions = ReadonlyMap<string, AuditDefinition>;

const AUDIT_PROPERTIES = ["name", "dialect", "blocking", "skip", "standalone", "defaults", "description", "formatting"];
const STANDALONE_PROPERTIES = [...SCHEDULE_PROPERTIES, "owner", "tags", "stamp", "depends_on", "project"];

/** Takes the audits out of a file's statements, and returns the others. */
export function extractAudits(
  statements: readonly Statement[],
  source: Source,
): { audits: WrittenAudit[]; others: Statement[] } {
  const audits: WrittenAudit[] = [];
  const others: Statement[] = [];
  const queue = statements.toReversed();
  for (let block = queue.pop(); block; block = queue.pop()) {
    if (block.type !== "AUDIT") {
      others.push(block);
      continue;
    }
    const location = source.locate(block.start);
    const firstStart = queue.at(-1)?.start;
    let query = queue.pop();
    while (query?.type === "sql" && isMacroCall(query, "DEF")) query = queue.pop();
    if (!isAuditQuery(query)) {
      throw new WeftError("This audit has no query.", {
        location,
        hint: "Follow the AUDIT block with a SELECT that returns the rows which are wrong.",
      });
    }
    const end = query.type === "sql" ? query.fragment.nodes.at(-1)?.end : queue.at(-1)?.start;
    // The audit's own @DEFs travel with its query.
    const template =
      query.type === "sql" && firstStart !== undefined
        ? { text: source.text.slice(firstStart, end), location: source.locate(firstStart) }
        : statementTemplate(query);
    const sourceText = source.text.slice(block.start, end).trimEnd();
    audits.push({ properties: parseProperties(block.fragment), query: template, location, sourceText });
  }
  return { audits, others };
}

function isAuditQuery(statement: Statement | undefined): statement is CodeStatement {
  if (statement?.type !== "sql") return statement?.type === "jinja" && statement.isQuery;
  return isQuery([...statement.fragment.nodes]) || beginsWithMacro({ ...statement.fragment, label: "query" });
}

export async function defineAudit(written: WrittenAudit, dialect: Dialect, expand: Expand): Promise<AuditDefinition> {
  rejectUnknown(written.properties, [...AUDIT_PROPERTIES, ...STANDALONE_PROPERTIES], "an audit");
  const properties = await expandProperties(written.properties, ["defaults"], expand);
  const name = optional(properties, "name", readString)?.toLowerCase();
  if (!name) {
    throw new WeftError("This audit has no name.", {
      location: written.location,
      hint: "Write `AUDIT (name my_audit);`.",
    });
  }
  const standalone = optional(properties, "standalone", readBoolean) ?? false;
  const blocking = optional(properties, "blocking", readBoolean) ?? !standalone;
  if (standalone && blocking) {
    throw new WeftError(`The standalone audit ${name} cannot be blocking.`, {
      location: written.location,
      hint: "Remove `blocking`, or remove `standalone` and name the audit in a model's `audits`.",
    });
  }
  for (const [property, value] of standalone ? [] : properties) {
    if (!STANDALONE_PROPERTIES.includes(property)) continue;
    throw new WeftError(`\`${property}\` is only for standalone audits.`, {
      location: locationOf(value),
      hint: "Remove it, or add `standalone true`.",
    });
  }
  const defaults = optional(properties, "defaults", (value) => namedEntries(value, readLowerCase)) ?? [];
  return {
    ...written,
    properties,
    name,
    dialect: optional(properties, "dialect", readDialect) ?? dialect,
    blocking,
    skip: optional(properties, "skip", readBoolean) ?? false,
    standalone,
    defaults: Object.fromEntries(defaults.map(([key, value]) => [key, argumentSql(value)])),
  };
}

export function addAudit(audits: Map<string, AuditDefinition>, audit: AuditDefinition): void {
  const earlier = audits.get(audit.name)?.location;
  if (earlier) {
    throw new WeftError(`The audit ${audit.name} is defined twice: here and in ${earlier.file}:${earlier.line}.`, {
      location: audit.location,
      hint: "Rename or remove one of them.",
    });
  }
  audits.set(audit.name, audit);
}
