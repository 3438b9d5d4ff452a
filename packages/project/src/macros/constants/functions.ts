import Big from "big.js";
import { dateArithmetic, dateDiff, datePart, dateTrunc } from "./dates.ts";
import {
  asFractional,
  type Constant,
  compare,
  isInteger,
  isTime,
  isTrue,
  NotConstant,
  timeKey,
  toNumber,
  toText,
} from "./values.ts";

type Operation = (...args: Constant[]) => Constant;

const MAX_DIGITS = 1000;
const toInteger = (value: Constant) => toNumber(value).round(0, Big.roundDown).toNumber();
const characters = (value: Constant) => [...toText(value)];
const part = (name: string) => (value: Constant) => datePart(name, value);
const add: Operation = (a, b) => dateArithmetic(1, a, b) ?? toNumber(a).plus(toNumber(b));
const extreme =
  (sign: number) =>
  (first: Constant, ...rest: Constant[]) =>
    rest.reduce((best, each) => ((compare(each, best) ?? 0) * sign > 0 ? each : best), first);

function bounded(value: Big): Big {
  if (value.c.length > MAX_DIGITS || Math.abs(value.e) > MAX_DIGITS) throw new NotConstant("the number is too long");
  return value;
}

function nonZero(value: Constant): Big {
  const divisor = toNumber(value);
  if (divisor.eq(0)) throw new NotConstant("it divides by zero");
  return divisor;
}

function power(base: Constant, exponent: Constant): Big {
  const [a, b] = [toNumber(base), toNumber(exponent)];
  if (b.eq(b.round()) && b.gte(0) && b.times(a.c.length).lte(MAX_DIGITS)) return bounded(a.pow(b.toNumber()));
  const result = a.toNumber() ** b.toNumber();
  if (!Number.isFinite(result)) throw new NotConstant("the power has no finite value");
  return new Big(result);
}

function substring(text: Constant, from: Constant, length: Constant = null): string {
  const start = toInteger(from) - 1;
  const end = length === null ? undefined : Math.max(0, start + toInteger(length));
  return characters(text).slice(Math.max(0, start), end).join("");
}

/** Each of these is NULL when any argument is. */
const STRICT: Readonly<Record<string, Operation>> = {
  "+": add,
  "-": (a, b) => dateArithmetic(-1, a, b) ?? toNumber(a).minus(toNumber(b)),
  "*": (a, b) => bounded(toNumber(a).times(toNumber(b))),
  "/": (a, b) => asFractional(bounded(toNumber(a).div(nonZero(b)))),
  "//": (a, b) => bounded(toNumber(a).div(nonZero(b))).round(0, Big.roundDown),
  "%": (a, b) => toNumber(a).mod(nonZero(b)),
  "||": (a, b) => toText(a) + toText(b),
  MOD: (a, b) => toNumber(a).mod(nonZero(b)),
  POW: power,
  POWER: power,
  ABS: (a) => toNumber(a).abs(),
  ROUND: (a, places = new Big(0)) => toNumber(a).round(Math.max(-MAX_DIGITS, Math.min(MAX_DIGITS, toInteger(places)))),
  FLOOR: (a) => toNumber(a).round(0, toNumber(a).lt(0) ? Big.roundUp : Big.roundDown),
  CEIL: (a) => toNumber(a).round(0, toNumber(a).lt(0) ? Big.roundDown : Big.roundUp),
  GREATEST: extreme(1),
  LEAST: extreme(-1),
  UPPER: (a) => toText(a).toUpperCase(),
  LOWER: (a) => toText(a).toLowerCase(),
  TRIM: (a) => toText(a).replace(/^ +| +$/g, ""),
  LENGTH: (a) => new Big(Array.isArray(a) ? a.length : characters(a).length),
  CONCAT: (...parts) => parts.map(toText).join(""),
  REPLACE: (a, from, to) => (from === "" ? toText(a) : toText(a).split(toText(from)).join(toText(to))),
  LEFT: (a, count) => characters(a).slice(0, toInteger(count)).join(""),
  RIGHT: (a, count) => (toInteger(count) === 0 ? "" : characters(a).slice(-toInteger(count)).join("")),
  SUBSTR: substring,
  SUBSTRING: substring,
  STARTS_WITH: (a, b) => toText(a).startsWith(toText(b)),
  ENDS_WITH: (a, b) => toText(a).endsWith(toText(b)),
  YEAR: part("year"),
  QUARTER: part("quarter"),
  MONTH: part("month"),
  DAY: part("day"),
  DAYOFWEEK: part("dow"),
  DATE_PART: datePart,
  DATE_ADD: add,
  DATE_DIFF: dateDiff,
  DATEDIFF: dateDiff,
  DATE_TRUNC: dateTrunc,
};

const NULL_AWARE: Readonly<Record<string, Operation>> = {
  COALESCE: (...values) => values.find((value) => value !== null) ?? null,
  NULLIF: (a, b) => (compare(a, b) === 0 ? null : a),
  IF: (condition, a, b = null) => (isTrue(condition) ? a : b),
};

/** An operator or a function, by its upper-case name. */
export function applyFunction(name: string, args: readonly Constant[]): Constant {
  const nullAware = NULL_AWARE[name];
  const found = nullAware ?? STRICT[name];
  if (!found) throw new NotConstant(`only the engine can work out ${name}(…)`);
  if (args.length < found.length) throw new NotConstant(`${name} needs ${found.length} arguments`);
  const result = nullAware || !args.includes(null) ? found(...args) : null;
  const isFractional = ["+", "-", "*"].includes(name) && !areIntegers(args) && !args.some(isTime);
  return isFractional && result instanceof Big ? asFractional(result) : result;
}

export function areIntegers(values: readonly Constant[]): boolean {
  return values.every((value) => value instanceof Big && isInteger(value));
}

export function cast(value: Constant, type: string): Constant {
  if (value === null) return null;
  if (/^(TEXT|VARCHAR|STRING)$/.test(type)) return toText(value);
  if (/^(TINYINT|SMALLINT|BIGINT|INT|INTEGER|INT64)$/.test(type)) return toNumber(value).round();
  if (/^(DOUBLE|FLOAT|FLOAT64|REAL|NUMERIC|DECIMAL)$/.test(type)) return asFractional(toNumber(value));
  if (/^BOOL(EAN)?$/.test(type)) return typeof value === "string" ? /^(true|t|yes|on|1)$/i.test(value) : isTrue(value);
  if (type === "DATE") return { time: timeKey(value).slice(0, 10) };
  if (/^(TIMESTAMP|DATETIME)/.test(type)) return { time: timeKey(value).replace(/\.0+$/, "") };
  throw new NotConstant(`only the engine can cast to ${type}`);
}

export function like(value: Constant, pattern: Constant, ignoreCase: boolean): boolean | null {
  if (value === null || pattern === null) return null;
  const fold = (each: Constant) => characters(ignoreCase ? toText(each).toLowerCase() : each);
  const text = fold(value);
  // matches[i]: whether the pattern so far matches the first i characters.
  let matches = [true, ...text.map(() => false)];
  for (const wanted of fold(pattern)) {
    const before = matches;
    const first = before.indexOf(true);
    matches = before.map((_, i) =>
      wanted === "%" ? first >= 0 && i >= first : before[i - 1] === true && (wanted === "_" || wanted === text[i - 1]),
    );
  }
  return matches.at(-1) === true;
}
