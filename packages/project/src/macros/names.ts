import { own } from "./definitions.ts";
import type { Expansion, Frame } from "./expansion.ts";
import { checkSize } from "./limits.ts";
import {
  type Expanded,
  flatten,
  isGroup,
  isList,
  leaf,
  macroError,
  onlyLeaf,
  type Place,
  type Sql,
  symbolOf,
} from "./pieces.ts";
import type { VariablePart } from "./references.ts";
import { isRecord } from "./stored-values.ts";
import { identifierOf, isPlainName, literalOf, quotedName, textOf } from "./values.ts";
import { findVariable, undefinedVariable } from "./variables.ts";

/** `@{x}_total`: always one identifier, whatever the variables hold. */
export async function expandName(
  expansion: Expansion,
  parts: readonly (string | VariablePart)[],
  site: Place,
  frame: Frame,
  isFunction: boolean,
): Promise<Sql> {
  let name = "";
  let keepsCase = false;
  for (const part of parts) {
    if (typeof part === "string") {
      name += part;
      continue;
    }
    const value = await findVariable(expansion, part.variable, part.site, frame);
    if (!value) throw undefinedVariable(expansion, part.variable, part.site, frame);
    const sql = expansion.inspect(flatten(value, site));
    keepsCase ||= onlyLeaf(sql)?.kind === "quoted";
    name += textOf(sql);
  }
  if (name === "") throw macroError(site, "This name is empty.", "Give its variable a value.");
  if (keepsCase) return [quotedName(name, site)];
  return [isFunction && isPlainName(name) ? leaf("word", name, site) : identifierOf(name, site)];
}

/**
 * Fills `@x` and `@{x}` in the text of `@'…'`, of @SQL or of a quoted name. An `@x` that names nothing is left alone,
 * as in an email address or "@timestamp".
 */
export async function interpolate(
  expansion: Expansion,
  text: string,
  site: Place,
  frame: Frame,
  into: "string" | "name" | "sql",
): Promise<string> {
  let result = "";
  let copied = 0;
  for (const match of text.matchAll(/@(?:\{(\w+)\}|([A-Za-z_]\w*))/g)) {
    const [written, braced, bare = ""] = match;
    if (into === "sql" && bare && text[match.index + written.length] === "(") continue;
    const value = await findVariable(expansion, braced ?? bare, site, frame);
    if (!value && braced && into === "name") throw undefinedVariable(expansion, braced, site, frame);
    if (!value) continue;
    result += text.slice(copied, match.index) + textOf(expansion.inspect(flatten(value, site)));
    copied = match.index + written.length;
    checkSize(result.length, site);
  }
  return result + text.slice(copied);
}

/** Follows `.key` and `['key']` into a mapping. Returns the value and the index after it. */
export function readMember(value: Expanded, sql: Sql, index: number): [Expanded, number] {
  const mapping = isList(value) ? undefined : onlyLeaf(value)?.value;
  const piece = sql[index];
  if (!isRecord(mapping) || !piece) return [value, index];
  const isDotted = symbolOf(piece) === ".";
  const written = isGroup(piece, "[") ? piece.children : isDotted ? sql.slice(index + 1, index + 2) : [];
  if (!onlyLeaf(written) || (!isDotted && written[0]?.kind !== "string")) return [value, index];
  const key = textOf(written);
  const member = own(mapping, key);
  if (member === undefined) {
    throw macroError(
      piece,
      `This variable has no key \`${key}\`.`,
      `Its keys are: ${Object.keys(mapping).join(", ")}.`,
    );
  }
  return readMember(literalOf(member, piece), sql, index + (isDotted ? 2 : 1));
}
