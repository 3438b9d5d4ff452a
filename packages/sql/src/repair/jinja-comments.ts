import { applyEdits, replaceSpan } from "../mapping.ts";
import { tokenize } from "../tokens/tokenize.ts";
import type { Dialect, MappedSql } from "../types.ts";

/** SQLMesh reads `{# … #}` as a comment in plain SQL too. */
export function dropJinjaComments(sql: MappedSql, dialect: Dialect): MappedSql {
  if (!sql.text.includes("{#")) return sql;
  const comments = tokenize(sql.text, dialect, { comments: true }).filter(({ text }) => text.startsWith("{#"));
  return applyEdits(
    sql,
    comments.map((comment) => replaceSpan(comment, " ")),
  );
}
