import Big from "big.js";
import { isGroup, macroError, type Piece, type Place, type Sql, split, symbolOf, wordOf } from "../pieces.ts";
import { printText } from "../print.ts";
import { beginsQuery, textOf } from "../values.ts";
import { duration, isDateUnit } from "./dates.ts";
import { applyFunction, areIntegers, cast, like } from "./functions.ts";
import { type Constant, compare, isName, isTrue, NotConstant, toNumber, toText } from "./values.ts";

/** Parsing gives one of these, so that a branch which is not taken cannot fail. */
type Lazy = () => Constant;

const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  "=": (order) => order === 0,
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};
const ARITHMETIC = [["||"], ["+", "-"], ["*", "/", "//", "%"]];
const KEYWORDS: Readonly<Record<string, Constant>> = { NULL: null, TRUE: true, FALSE: false };

/** The value of an expanded SQL expression, worked out without an engine. */
export function evaluateConstant(sql: Sql, site: Place): Constant {
  try {
    const value = parse(sql)();
    if (isName(value)) throw new NotConstant("it is a column, not a value");
    return value;
  } catch (error) {
    if (!(error instanceof NotConstant || error instanceof RangeError)) throw error;
    const reason = error instanceof NotConstant ? error.message : "it is nested too deeply";
    throw macroError(
      site,
      `\`${printText(sql).slice(0, 80)}\` cannot be worked out before the query runs: ${reason}.`,
      "A macro's condition can use literals, variables and simple functions. For a condition on rows, use CASE.",
    );
  }
}

function parse(sql: Sql): Lazy {
  if (beginsQuery(sql)) throw new NotConstant("only the engine can run a query");
  const parser = new Parser(sql);
  const value = parser.expression();
  if (!parser.isDone) throw parser.unexpected();
  return value;
}

const not = (value: Constant) => (value === null ? null : !isTrue(value));

/** SQL's AND (`decisive` is false) or OR (true), with its third value. */
function connect(operands: readonly Lazy[], decisive: boolean): Constant {
  let result: Constant = !decisive;
  for (const operand of operands) {
    const value = operand();
    if (value === null) result = null;
    else if (isTrue(value) === decisive) return decisive;
  }
  return result;
}

function test(operator: string, left: Constant, right: Constant): Constant {
  const order = compare(left, right);
  if (Number.isNaN(order) && /^[<>]=?$/.test(operator))
    throw new NotConstant(`the two sides of ${operator} are of different kinds`);
  return order === null ? null : (COMPARISONS[operator]?.(order) ?? null);
}

class Parser {
  readonly #sql: Sql;
  #index = 0;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  get isDone(): boolean {
    return this.#index >= this.#sql.length;
  }

  unexpected(): NotConstant {
    const piece = this.#sql[this.#index];
    return new NotConstant(piece ? `\`${printText([piece])}\` is not expected there` : "it is incomplete");
  }

  expression(word: "OR" | "AND" = "OR"): Lazy {
    const operand = () => (word === "OR" ? this.expression("AND") : this.#negation());
    const first = operand();
    const operands = [first];
    while (this.#take(word)) operands.push(operand());
    return operands.length === 1 ? first : () => connect(operands, word === "OR");
  }

  #take(...texts: string[]): string | undefined {
    const piece = this.#sql[this.#index];
    const found = texts.find((text) => text === (symbolOf(piece) || wordOf(piece)));
    if (found) this.#index++;
    return found;
  }

  #expect(text: string): void {
    if (!this.#take(text)) throw this.unexpected();
  }

  #negation(): Lazy {
    if (!this.#take("NOT")) return this.#comparison();
    const operand = this.#negation();
    return () => not(operand());
  }

  #comparison(): Lazy {
    let value = this.#arithmetic();
    for (;;) {
      const left = value;
      const isIs = this.#take("IS");
      const negated = this.#take("NOT");
      const tested = isIs ? this.#isTest(left) : this.#predicate(left);
      if (!tested && negated) throw this.unexpected();
      if (!tested) return value;
      value = negated ? () => not(tested()) : tested;
    }
  }

  #isTest(left: Lazy): Lazy {
    const distinct = this.#take("DISTINCT") !== undefined;
    if (distinct) this.#expect("FROM");
    const right = this.#arithmetic();
    return () => (left() === right() || compare(left(), right()) === 0) !== distinct;
  }

  #predicate(left: Lazy): Lazy | undefined {
    const operator = this.#take(...Object.keys(COMPARISONS), "IN", "BETWEEN", "LIKE", "ILIKE");
    if (!operator) return undefined;
    const right = this.#arithmetic();
    if (operator === "IN")
      return () =>
        connect(
          [right()].flat().map((item) => () => test("=", left(), item)),
          true,
        );
    if (operator.endsWith("LIKE")) return () => like(left(), right(), operator === "ILIKE");
    if (operator !== "BETWEEN") return () => test(operator, left(), right());
    this.#expect("AND");
    const high = this.#arithmetic();
    return () => connect([() => test(">=", left(), right()), () => test("<=", left(), high())], false);
  }

  #arithmetic(level = 0): Lazy {
    const operators = ARITHMETIC[level];
    if (!operators) return this.#signed();
    const first = this.#arithmetic(level + 1);
    const rest: [string, Lazy][] = [];
    for (let operator = this.#take(...operators); operator; operator = this.#take(...operators)) {
      rest.push([operator, this.#arithmetic(level + 1)]);
    }
    const dividesIntegers = ["postgres", "trino"].includes(this.#sql[0]?.source.dialect ?? "");
    const apply = (operator: string, operands: Constant[]) =>
      applyFunction(operator === "/" && dividesIntegers && areIntegers(operands) ? "//" : operator, operands);
    return () => rest.reduce((left, [operator, right]) => apply(operator, [left, right()]), first());
  }

  #signed(): Lazy {
    const sign = this.#take("-", "+");
    if (!sign) return this.#suffixes(this.#term());
    const operand = this.#signed();
    return () => applyFunction(sign, [new Big(0), operand()]);
  }

  #suffixes(value: Lazy): Lazy {
    const piece = this.#sql[this.#index];
    if (this.#take("::")) {
      const type = wordOf(this.#sql[this.#index++]);
      return this.#suffixes(() => cast(value(), type));
    }
    if (!isGroup(piece, "[")) return value;
    this.#index++;
    const first = ["snowflake", "bigquery", "spark", "databricks"].includes(piece.source.dialect) ? 0 : 1;
    const position = parse(piece.children);
    return this.#suffixes(() => [value()].flat()[toNumber(position()).toNumber() - first] ?? null);
  }

  #term(): Lazy {
    const piece = this.#sql[this.#index];
    if (!piece || piece.kind === "symbol") throw this.unexpected();
    this.#index++;
    if (piece.kind === "group") {
      const items = beginsQuery(piece.children) ? [parse(piece.children)] : split(piece.children, ",").map(parse);
      return items[0] && items.length === 1 && piece.open === "(" ? items[0] : () => items.map((item) => item());
    }
    const text = textOf([piece]);
    if (piece.kind === "number") return () => toNumber(text.replace(/[_()]/g, ""));
    if (piece.kind === "word") return this.#word(piece);
    return () => (piece.kind === "quoted" ? { name: text } : piece.isTime ? { time: text } : text);
  }

  #word(piece: Piece): Lazy {
    const word = wordOf(piece);
    const next = this.#sql[this.#index];
    const keyword = KEYWORDS[word];
    if (keyword !== undefined) return () => keyword;
    if (word === "CASE") return this.#case();
    if (word === "INTERVAL" && next) return this.#interval();
    if (word === "ARRAY" && isGroup(next, "[")) return this.#term();
    if (next?.kind === "string" && /^(DATE|TIMESTAMP)/.test(word)) {
      const text = this.#term();
      return () => cast(text(), word);
    }
    if (!isGroup(next, "(")) return () => ({ name: textOf([piece]) });
    this.#index++;
    if (word === "CAST") {
      const as = next.children.findLastIndex((child) => wordOf(child) === "AS");
      if (as < 0 || as !== next.children.length - 2) throw new NotConstant("only the engine can make this cast");
      const operand = parse(next.children.slice(0, as));
      return () => cast(operand(), wordOf(next.children.at(-1)));
    }
    if (word === "EXTRACT" && wordOf(next.children[1]) === "FROM") {
      const operand = parse(next.children.slice(2));
      return () => applyFunction("DATE_PART", [textOf(next.children.slice(0, 1)), operand()]);
    }
    const args = split(next.children, ",").map(parse);
    return () =>
      applyFunction(
        word,
        args.map((argument) => argument()),
      );
  }

  #interval(): Lazy {
    const count = this.#signed();
    const unit = isDateUnit(wordOf(this.#sql[this.#index])) ? wordOf(this.#sql[this.#index++]) : "";
    return () => (count() === null ? null : duration(`${toText(count())} ${unit}`));
  }

  #case(): Lazy {
    const subject = wordOf(this.#sql[this.#index]) === "WHEN" ? undefined : this.expression();
    const branches: [Lazy, Lazy][] = [];
    while (this.#take("WHEN")) {
      const when = this.expression();
      this.#expect("THEN");
      branches.push([subject ? () => test("=", subject(), when()) : when, this.expression()]);
    }
    const otherwise = this.#take("ELSE") ? this.expression() : () => null;
    this.#expect("END");
    return () => (branches.find(([when]) => isTrue(when()))?.[1] ?? otherwise)();
  }
}
