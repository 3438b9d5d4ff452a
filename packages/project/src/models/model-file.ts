import { type Template, WeftError } from "@sqlweft/core";
import { DIALECTS, type Dialect } from "@sqlweft/sql";
import { extractAudits } from "./audit-definitions.ts";
import type { ModelDefinition } from "./definition.ts";
import { isMacroCall, statementTemplate } from "./layout.ts";
import { parseProperties } from "./properties.ts";
import { readDialect } from "./scalars.ts";
import type { Source } from "./source.ts";
import { type CodeStatement, leadingComments, type SplitFile, type Statement, splitFile } from "./statements.ts";
import { type Expand, expandValue } from "./value-macros.ts";

/** Undefined for a file that holds nothing but comments. */
export async function parseModelFile(
  text: string,
  file: string,
  defaultDialect: Dialect,
  expand: Expand,
): Promise<ModelDefinition | undefined> {
  const split = await splitInOwnDialect(text, file, defaultDialect, expand);
  const { source } = split;
  const [block, ...statements] = split.statements;
  if (!block) return undefined;
  const location = source.locate(block.start);
  if (block.type !== "MODEL") {
    throw new WeftError("A model's file must begin with a MODEL block.", {
      location,
      hint: "Put `MODEL (name schema.table);` first, or leave the file out with ignore_patterns.",
    });
  }
  const { audits, others } = extractAudits(statements, source);
  return {
    ...sortStatements(others, source),
    properties: parseProperties(block.fragment),
    dialect: source.dialect,
    inlineAudits: audits,
    comment: leadingComments(split),
    location,
    sourceText: text,
  };
}

/** The first block says which dialect the file is in, yet has to be read in one before it can say so. */
export async function splitInOwnDialect(
  text: string,
  file: string,
  defaultDialect: Dialect,
  expand: Expand,
): Promise<SplitFile> {
  if (!/dialect/i.test(text)) return splitFile(text, file, defaultDialect);
  const named = /^(?:(?!--).)*?\bdialect\s+['"]?(\w+)/im.exec(text)?.[1]?.toLowerCase();
  const guess = DIALECTS.find((dialect) => dialect === named) ?? defaultDialect;
  const split = splitFile(text, file, guess);
  const [block] = split.statements;
  const value =
    block?.type === "MODEL" || block?.type === "AUDIT" ? parseProperties(block.fragment).get("dialect") : undefined;
  const dialect = value ? readDialect(await expandValue(value, expand)) : defaultDialect;
  return dialect === guess ? split : splitFile(text, file, dialect);
}

function sortStatements(statements: readonly Statement[], source: Source) {
  const content: CodeStatement[] = [];
  const definitions: Template[] = [];
  const onVirtualUpdate: Template[] = [];
  const fail = ({ start }: Statement, message: string, hint: string) =>
    new WeftError(message, { location: source.locate(start), hint });
  const unclosed = (block: Statement) =>
    fail(block, "This ON_VIRTUAL_UPDATE_BEGIN is never closed.", "End the block with `ON_VIRTUAL_UPDATE_END;`.");
  let opening: Statement | undefined;
  for (const statement of statements) {
    if (statement.type === "sql" || statement.type === "jinja") {
      if (isMacroCall(statement, "DEF")) definitions.push(statementTemplate(statement));
      else if (opening) onVirtualUpdate.push(statementTemplate(statement));
      else content.push(statement);
    } else if (statement.type === "ON_VIRTUAL_UPDATE_BEGIN") {
      if (opening) throw unclosed(opening);
      opening = statement;
    } else if (statement.type === "ON_VIRTUAL_UPDATE_END") {
      if (!opening)
        throw fail(
          statement,
          "This ON_VIRTUAL_UPDATE_END closes nothing.",
          "Open the block with `ON_VIRTUAL_UPDATE_BEGIN;`.",
        );
      opening = undefined;
    } else {
      throw fail(
        statement,
        "A file holds one model, and this is a second MODEL block.",
        "Move it to a file of its own.",
      );
    }
  }
  if (opening) throw unclosed(opening);
  return { content, definitions, onVirtualUpdate };
}
