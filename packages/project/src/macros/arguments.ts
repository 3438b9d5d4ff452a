import { didYouMean } from "../models/scalars.ts";
import { isGroup, leaf, macroError, onlyLeaf, type Place, type Sql, split, symbolOf, wordOf } from "./pieces.ts";
import { readReference } from "./references.ts";

export interface Argument {
  /** In lower case. */
  readonly name?: string | undefined;
  readonly sql: Sql;
}

export interface Lambda {
  readonly parameters: readonly string[];
  readonly body: Sql;
}

const STATEMENT_WORDS = new Set(
  "SELECT WITH INSERT UPDATE DELETE MERGE CREATE ALTER DROP GRANT REVOKE SET COPY TRUNCATE CALL COMMENT ANALYZE VACUUM".split(
    " ",
  ),
);

export function readArguments(inside: Sql): Argument[] {
  const parts: Sql[] = [];
  const written = split(inside, ",");
  for (const [index, part] of written.entries()) {
    const open = parts.at(-1);
    const [first] = part;
    if (open && first && continuesStatement(readLambda(open)?.body ?? open, part, index === written.length - 1)) {
      parts[parts.length - 1] = [...open, leaf("symbol", ",", first), ...part];
    } else parts.push(part);
  }
  return parts.map((sql) =>
    symbolOf(sql[1]) === ":=" && sql[0]?.kind === "word"
      ? { name: sql[0].text.toLowerCase(), sql: sql.slice(2) }
      : { sql },
  );
}

const AFTER_A_COLUMN = ["IS", "AS", "IN", "NOT", "LIKE", "ILIKE", "BETWEEN", "AND", "OR", "ASC", "DESC"];

/** Most of the words may also name a column or a function, as in `comment IS NULL` and `TRUNCATE(x)`. */
function isStatement([first, second]: Sql): boolean {
  if (!second || !STATEMENT_WORDS.has(wordOf(first))) return false;
  if (["SELECT", "CREATE"].includes(wordOf(first)) || symbolOf(second) === "@") return true;
  return second.kind !== "symbol" && second.kind !== "group" && !AFTER_A_COLUMN.includes(wordOf(second));
}

/** A statement has commas of its own, as in `@IF(…, INSERT INTO t SELECT a, b FROM u)`. */
function continuesStatement(statement: Sql, part: Sql, isLast: boolean): boolean {
  if (!isStatement(statement)) return false;
  const first = wordOf(statement[0]);
  if ((first === "GRANT" || first === "REVOKE") && !statement.some((piece) => wordOf(piece) === "ON")) return true;
  const isAction = ["ALTER", "DROP", "SET"].includes(wordOf(part[0]));
  if (first === "ALTER" && isAction) return !["TABLE", "VIEW", "INDEX", "SCHEMA"].includes(wordOf(part[1]));
  if (isStatement(part) || symbolOf(part[1]) === ":=") return false;
  const reference = readReference(part, 0);
  return !(isLast && reference?.type === "call" && reference.end === part.length);
}

/** `x -> …` or `(x, y) -> …` */
export function readLambda(sql: Sql): Lambda | undefined {
  const [head, arrow] = sql;
  if (!head || symbolOf(arrow) !== "->") return undefined;
  const names = isGroup(head, "(") ? split(head.children, ",").map(onlyLeaf) : [head];
  const parameters = names.flatMap((name) => (name?.kind === "word" ? name.text.toLowerCase() : []));
  return parameters.length === names.length ? { parameters, body: sql.slice(2) } : undefined;
}

export type Bound<Required extends string, Optional extends string> = Record<Required, Sql> &
  Partial<Record<Optional, Sql>>;

/** Matches arguments to parameters. One without a name takes the parameter after the one before it. */
export function bind<Required extends string, Optional extends string = never>(
  call: { readonly name: string; readonly site: Place; readonly args: readonly Argument[] },
  required: readonly Required[],
  optional: readonly Optional[] = [],
): Bound<Required, Optional> {
  const names: readonly string[] = [...required, ...optional];
  const usage = `Write @${call.name}(${required.join(", ")}${optional.map((name) => `[, ${name}]`).join("")}).`;
  const bound = new Map<string, Sql>();
  let position = 0;
  for (const argument of call.args) {
    const place = argument.sql[0] ?? call.site;
    const name = argument.name ?? names.find((each, index) => index >= position && !bound.has(each));
    if (name === undefined) throw macroError(place, `@${call.name} has too many arguments.`, usage);
    if (!names.includes(name)) {
      throw macroError(place, `@${call.name} has no argument \`${name}\`.`, didYouMean(name, names) ?? usage);
    }
    if (bound.has(name)) throw macroError(place, `@${call.name} is given \`${name}\` twice.`, usage);
    bound.set(name, argument.sql);
    position = names.indexOf(name) + 1;
  }
  const missing = required.find((name) => !bound.has(name));
  if (missing) throw macroError(call.site, `@${call.name} needs \`${missing}\`.`, usage);
  return Object.fromEntries(bound) as Bound<Required, Optional>;
}
