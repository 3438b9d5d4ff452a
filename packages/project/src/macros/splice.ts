import {
  bracket,
  type Expanded,
  flatten,
  isList,
  join,
  macroError,
  onlyLeaf,
  type Piece,
  type Place,
  type Sql,
  symbolOf,
  withBefore,
  wordOf,
} from "./pieces.ts";
import { isClauseOperator, readReference } from "./references.ts";
import { beginsQuery, bracketedItems, identifierOf, textOf } from "./values.ts";

const LEVELS = [
  "OR",
  "AND",
  "NOT",
  "IS = == != <> < > <= >= IN LIKE ILIKE BETWEEN",
  "||",
  "+ -",
  "* / // %",
  "^ **",
  "::",
];
const BINDING = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index + 1])));
const COMPARISON = 4;
const SIGN = 7.5;
const ASSOCIATIVE = ["AND", "OR", "||"];
const TAKES_SUBQUERY = ["FROM", "JOIN", "IN", "EXISTS", "SELECT", ","];

const operatorOf = (piece: Piece | undefined) => symbolOf(piece) || wordOf(piece);

/**
 * Appends a macro's value to `output` so that it stays one thing among its neighbours.
 * Returns the index in `input` to go on from: a value of nothing takes its comma with it.
 */
export function splice(output: Piece[], value: Expanded, site: Piece, input: Sql, next: number): number {
  const flat = flatten(value, site);
  if (flat.length === 0 && wordOf(output.at(-1)) !== "IN") return closeGap(output, site, input, next);
  for (const piece of withBefore(fit(flat, isList(value), site, output, input[next]), site.before)) output.push(piece);
  return next;
}

function fit(sql: Sql, isMany: boolean, site: Place, output: Sql, following: Piece | undefined): Sql {
  const left = operatorOf(output.at(-1));
  const right = operatorOf(following);
  const single = onlyLeaf(sql);
  const needsName = left === "." || right === "." || left === "AS" || expectsTable(output);
  if (single?.kind === "string" && needsName)
    return [{ ...identifierOf(textOf(sql), site), standsFor: single.standsFor }];
  if (left === "IN") {
    const items = isMany ? [sql] : bracketedItems(sql);
    if (items) return [bracket(join(items, ",", site), site)];
  }
  if (single || isMany) return sql;
  if (beginsQuery(sql)) {
    return TAKES_SUBQUERY.includes(left) || BINDING.has(left) || BINDING.has(right) ? [bracket(sql, site)] : sql;
  }
  const binds = (operator: string) => BINDING.has(operator) && operator !== "OR";
  if (!binds(left) && !binds(right)) return sql;
  // A piece of an expression, such as `OR b`, is meant to join its neighbours.
  const isPartial =
    (BINDING.has(operatorOf(sql[0])) && !["NOT", "-", "+"].includes(operatorOf(sql[0]))) ||
    BINDING.has(operatorOf(sql.at(-1)));
  if (isPartial) return sql;
  const { level, operator } = loosestOperator(sql);
  const leftLevel = BINDING.get(left) ?? 0;
  const rightLevel = right === "NOT" ? COMPARISON : (BINDING.get(right) ?? 0);
  const losesLeft = level < leftLevel || (level === leftLevel && !ASSOCIATIVE.includes(operator));
  const losesRight = level < rightLevel || (level === rightLevel && level === COMPARISON);
  return losesLeft || losesRight ? [bracket(sql, site)] : sql;
}

/** FROM also occurs in `EXTRACT(… FROM …)` and `IS DISTINCT FROM`. */
function expectsTable(output: Sql): boolean {
  const word = wordOf(output.at(-1));
  if (word !== "FROM") return word === "JOIN" || word === "TABLE" || word === "INTO" || word === "SCHEMA";
  return wordOf(output.at(-2)) !== "DISTINCT" && output.some((piece) => ["SELECT", "DELETE"].includes(wordOf(piece)));
}

function loosestOperator(sql: Sql): { level: number; operator: string } {
  let loosest = { level: Number.POSITIVE_INFINITY, operator: "" };
  let openCases = 0;
  let inBetween = false;
  for (const [index, piece] of sql.entries()) {
    const operator = operatorOf(piece);
    if (operator === "CASE") openCases++;
    else if (operator === "END") openCases--;
    if (openCases > 0) continue;
    // With an alias or a comma it is no expression, and brackets would break it.
    if (operator === "AS" || operator === ",") return { level: Number.POSITIVE_INFINITY, operator: "" };
    if (operator === "AND" && inBetween) inBetween = false;
    else if (operator !== "NOT" || index === 0) {
      inBetween ||= operator === "BETWEEN";
      const level = index === 0 && operator === "-" ? SIGN : BINDING.get(operator);
      if (level !== undefined && level < loosest.level && operator !== "::") loosest = { level, operator };
    }
  }
  return loosest;
}

const OPENS_ITEM = ["", ",", "SELECT", "DISTINCT", "ALL", "BY", "FROM", "WITH", "SET", "VALUES", "RETURNING"];
const OPENS_CONDITION = ["", "AND", "OR", "WHERE", "HAVING", "QUALIFY", "ON", "WHEN"];
const ENDS_ITEM = new Set(
  ", ; AND OR THEN SELECT FROM WHERE GROUP HAVING QUALIFY WINDOW ORDER LIMIT UNION EXCEPT INTERSECT JOIN LEFT RIGHT FULL INNER CROSS".split(
    " ",
  ),
);

/** A macro that stood for a whole item or condition takes a separator with it. One that stood for part of one does not. */
function closeGap(output: Piece[], site: Place, input: Sql, from: number): number {
  const previous = output.at(-1);
  const left = previous ? operatorOf(previous) || previous.kind : "";
  const opensItem = OPENS_ITEM.includes(left) || (previous?.kind === "group" && wordOf(output.at(-3)) === "DISTINCT");
  const next = opensItem && wordOf(input[from]) === "AS" ? from + 2 : from;
  const right = operatorOf(input[next]);
  if (right === "," && opensItem) return next + 1;
  if (OPENS_CONDITION.includes(left) && (right === "AND" || (right === "OR" && left !== "AND"))) return next + 1;
  const following = readReference(input, next);
  if (next < input.length && !ENDS_ITEM.has(right) && !(following && isClauseOperator(following))) return next;
  if (left === "," || left === "AND" || left === "OR") output.pop();
  else if (left === "WHERE" || left === "HAVING") {
    throw macroError(
      site,
      `This macro gives nothing, which leaves ${left} without a condition.`,
      `Give it a value for this case, such as TRUE, or write @${left}(condition) in place of ${left}.`,
    );
  }
  return next;
}
