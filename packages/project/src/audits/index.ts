import type { Template } from "@sqlweft/core";
import type { Dialect } from "@sqlweft/sql";
import { NUMBER_AUDITS } from "./numbers.ts";
import { ROW_AUDITS } from "./rows.ts";
import type { Spelling } from "./template.ts";
import { TEXT_AUDITS } from "./text.ts";

export interface BuiltInAudit {
  readonly blocking: boolean;
  /** Expand it with `defaults` and the audit's arguments, which win, as variables. */
  readonly query: Template;
  /** Argument to its SQL. They are not stored with a model, so they are no part of its fingerprint. */
  readonly defaults: Readonly<Record<string, string>>;
  /** The arguments that have no default. */
  readonly required: readonly string[];
  readonly otherSpelling: Spelling | undefined;
}

const NON_BLOCKING = "_non_blocking";
const TEMPLATES = new Map(Object.entries({ ...ROW_AUDITS, ...NUMBER_AUDITS, ...TEXT_AUDITS }));

export const BUILT_IN_AUDIT_NAMES: readonly string[] = [...TEMPLATES.keys()].flatMap((name) => [
  name,
  name + NON_BLOCKING,
]);

/** The expander parses each template object once. */
const made = new Map<string, BuiltInAudit>();

/** `name` is in lower case. `dialect` is the model's: engines spell regular expressions differently. */
export function builtInAudit(name: string, dialect: Dialect): BuiltInAudit | undefined {
  const key = `${dialect} ${name}`;
  const audit = made.get(key) ?? make(name, dialect);
  if (audit) made.set(key, audit);
  return audit;
}

function make(name: string, dialect: Dialect): BuiltInAudit | undefined {
  const blocking = !name.endsWith(NON_BLOCKING);
  const template = TEMPLATES.get(blocking ? name : name.slice(0, -NON_BLOCKING.length));
  if (!template) return undefined;
  const text = typeof template.sql === "string" ? template.sql : template.sql(dialect);
  return {
    blocking,
    query: { text, location: { file: `built-in audit ${name}`, line: 1, column: 1 } },
    defaults: { condition: "TRUE", ...template.defaults },
    required: template.required,
    otherSpelling: template.otherSpelling,
  };
}
