import { normalizeSql, SqlSyntaxError, tokenize, translateType } from "@sqlweft/sql";
import { writtenText } from "./source.ts";
import { type SqlValue, wrongValue } from "./value.ts";

/** One spelling for expressions that differ only in layout, comments or letter case, since it is hashed. */
export function canonicalExpression(value: SqlValue): string {
  const { dialect } = value.source;
  const normal = normalizeSql(writtenText(value), dialect);
  let result = "";
  let end = 0;
  let opens = false;
  for (const token of tokenize(normal, dialect)) {
    const touches = opens || (token.kind === "symbol" && /^([()[\],.]|::)$/.test(token.text));
    result += (touches ? "" : normal.slice(end, token.start)) + token.text;
    end = token.end;
    opens = token.kind === "symbol" && /^([([.]|::)$/.test(token.text);
  }
  return result;
}

/** One spelling for a type's synonyms, such as INT and integer. */
export function canonicalType(value: SqlValue): string {
  const { dialect } = value.source;
  try {
    return translateType(writtenText(value), dialect, dialect);
  } catch (error) {
    if (error instanceof SqlSyntaxError) throw wrongValue(value, "a data type", error.hint);
    throw error;
  }
}
