import type { Operator } from "../values/arithmetic.ts";
import { Float } from "../values/value.ts";
import type { Cursor } from "./cursor.ts";
import { NAMED_CONSTANTS, parseString } from "./literals.ts";
import type { Application, Arguments, Comparison, Expression } from "./tree.ts";

type Rule = (cursor: Cursor) => Expression;

export function parseExpression(cursor: Cursor): Expression {
  let result = parseOr(cursor);
  while (cursor.accept("if")) {
    const condition = parseOr(cursor);
    const ifFalse = cursor.accept("else") ? parseExpression(cursor) : undefined;
    result = { type: "conditional", at: result.at, condition, ifTrue: result, ifFalse };
  }
  return result;
}

/** An expression, or several with commas between them, which make a tuple. */
export function parseTuple(cursor: Cursor, item: Rule = parseExpression): Expression {
  const first = item(cursor);
  if (!cursor.sees(",")) return first;
  const items = [first];
  while (cursor.accept(",") && cursor.peek().type !== "close" && !cursor.sees(")")) items.push(item(cursor));
  return { type: "tuple", at: first.at, items };
}

function logical(type: "and" | "or", operand: Rule): Rule {
  return (cursor) => {
    let left = operand(cursor);
    while (cursor.accept(type)) left = { type, at: left.at, left, right: operand(cursor) };
    return left;
  };
}

function arithmetic(operators: readonly Operator[], operand: Rule): Rule {
  return (cursor) => {
    let left = operand(cursor);
    for (;;) {
      const { at } = cursor.peek();
      const operator = cursor.acceptOneOf(operators);
      if (!operator) return left;
      left = { type: "arithmetic", at, operator, left, right: operand(cursor) };
    }
  };
}

export const parseOr = logical("or", logical("and", parseNot));
const parseSum = arithmetic(["+", "-"], parseConcat);
// Unlike Python's, Jinja's ** groups from the left and binds less tightly than a sign.
const parseProduct = arithmetic(["*", "/", "//", "%"], arithmetic(["**"], parseFiltered));

function parseNot(cursor: Cursor): Expression {
  const { at } = cursor.peek();
  if (cursor.accept("not")) return { type: "not", at, operand: parseNot(cursor) };
  const first = parseSum(cursor);
  const rest: [Comparison, Expression][] = [];
  for (;;) {
    const operator = cursor.accept("not", "in")
      ? "not in"
      : cursor.acceptOneOf(["==", "!=", "<", "<=", ">", ">=", "in"]);
    if (!operator) return rest.length > 0 ? { type: "compare", at, first, rest } : first;
    rest.push([operator, parseSum(cursor)]);
  }
}

function parseConcat(cursor: Cursor): Expression {
  const first = parseProduct(cursor);
  const items = [first];
  while (cursor.accept("~")) items.push(parseProduct(cursor));
  return items.length > 1 ? { type: "concat", at: first.at, items } : first;
}

function parseFiltered(cursor: Cursor): Expression {
  let operand = parseSigned(cursor);
  for (;;) {
    if (cursor.accept("|")) operand = { type: "filter", operand, ...parseFilter(cursor) };
    else if (cursor.accept("is")) operand = parseTest(cursor, operand);
    else if (cursor.sees("("))
      operand = { type: "call", at: operand.at, callee: operand, args: parseArguments(cursor) };
    else return operand;
  }
}

function dottedName(cursor: Cursor): string {
  let name = cursor.name();
  while (cursor.accept(".")) name += `.${cursor.name()}`;
  return name;
}

export function parseFilter(cursor: Cursor): Application {
  return { at: cursor.peek().at, name: dottedName(cursor), args: parseArguments(cursor) };
}

function parseTest(cursor: Cursor, operand: Expression): Expression {
  const negated = cursor.accept("not");
  const { at } = cursor.peek();
  const name = dottedName(cursor);
  const { type, text } = cursor.peek();
  const startsValue = type === "symbol" ? text === "[" || text === "{" : type !== "close";
  const args = parseArguments(cursor);
  if (startsValue && !["else", "or", "and"].includes(text)) args.positional.push(parsePostfix(cursor));
  const test: Expression = { type: "test", at, operand, name, args };
  return negated ? { type: "not", at, operand: test } : test;
}

function parseSigned(cursor: Cursor): Expression {
  const { at } = cursor.peek();
  const sign = cursor.acceptOneOf(["+", "-"]);
  return sign ? { type: "sign", at, sign, operand: parseSigned(cursor) } : parsePostfix(cursor);
}

function parsePostfix(cursor: Cursor): Expression {
  let owner = parsePrimary(cursor);
  for (;;) {
    const { at } = owner;
    if (cursor.sees("(")) owner = { type: "call", at, callee: owner, args: parseArguments(cursor) };
    else if (cursor.accept("[")) owner = parseSubscript(cursor, owner);
    else if (!cursor.accept(".")) return owner;
    else if (cursor.peek().type === "integer") owner = { type: "item", at, owner, key: parsePrimary(cursor) };
    else owner = { type: "attribute", at, owner, name: cursor.name() };
  }
}

function parseSubscript(cursor: Cursor, owner: Expression): Expression {
  const bound = () => (cursor.sees(":") || cursor.sees("]") ? undefined : parseTuple(cursor));
  const key = bound();
  const bounds = [key];
  while (bounds.length < 3 && cursor.accept(":")) bounds.push(bound());
  const { at } = owner;
  const result: Expression =
    bounds.length > 1
      ? { type: "slice", at, owner, bounds }
      : { type: "item", at, owner, key: key ?? cursor.expected("a key") };
  cursor.expect("]");
  return result;
}

function parsePrimary(cursor: Cursor): Expression {
  const { type, text, at } = cursor.peek();
  if (type === "string") return { type: "constant", at, value: parseString(cursor) };
  if (type === "integer" || type === "float") {
    const digits = cursor.next().text.replaceAll("_", "");
    return { type: "constant", at, value: type === "float" ? new Float(Number(digits)) : BigInt(digits) };
  }
  if (type === "name") {
    const value = NAMED_CONSTANTS.get(cursor.name());
    if (value !== undefined) return { type: "constant", at, value };
    cursor.namesRead.push(text);
    return { type: "name", at, name: text };
  }
  if (cursor.accept("(", ")")) return { type: "tuple", at, items: [] };
  if (cursor.accept("(")) {
    const inner = parseTuple(cursor);
    cursor.expect(")");
    return inner;
  }
  if (cursor.accept("[")) return { type: "list", at, items: cursor.separated("]", () => parseExpression(cursor)) };
  if (cursor.sees("{", 1) || !cursor.accept("{")) cursor.expected("an expression");
  const entries = cursor.separated("}", (): [Expression, Expression] => {
    const key = parseExpression(cursor);
    cursor.expect(":");
    return [key, parseExpression(cursor)];
  });
  return { type: "dict", at, entries };
}

/** The bracketed arguments that come next, if any do. */
function parseArguments(cursor: Cursor): Arguments {
  const args: Arguments = { positional: [], keywords: [] };
  if (!cursor.accept("(")) return args;
  const misplaced = () =>
    cursor.fail("This argument is out of order", "Write positional ones first, then *list, name=value and **dict.");
  cursor.separated(")", () => {
    if (args.spreadKeywords) misplaced();
    if (cursor.accept("**")) {
      args.spreadKeywords = parseExpression(cursor);
    } else if (!args.spread && cursor.accept("*")) {
      args.spread = parseExpression(cursor);
    } else if (cursor.sees("=", 1)) {
      if (args.keywords.some(([name]) => cursor.sees(name))) cursor.fail(`'${cursor.peek().text}' is given twice`);
      const name = cursor.name();
      cursor.expect("=");
      args.keywords.push([name, parseExpression(cursor)]);
    } else {
      if (args.spread || args.keywords.length > 0) misplaced();
      args.positional.push(parseExpression(cursor));
    }
  });
  return args;
}
