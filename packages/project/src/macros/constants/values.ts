import Big from "big.js";
import { bracket, join, leaf, macroError, type Place, type Sql } from "../pieces.ts";
import { literalOf, numberOf } from "../values.ts";

/** A bare name, which equals the same name and nothing else. */
export interface Name {
  readonly name: string;
}

export interface Time {
  /** `2024-01-31` or `2024-01-31 12:00:00`, in UTC. */
  readonly time: string;
}

export interface Duration {
  readonly months: number;
  readonly milliseconds: number;
}

export type Constant = null | boolean | string | Big | Name | Time | Duration | Constant[];

/** A reason why an expression has no value. The evaluator adds the place. */
export class NotConstant extends Error {}

export const isTime = (value: Constant): value is Time =>
  typeof value === "object" && value !== null && "time" in value;
export const isName = (value: Constant): value is Name =>
  typeof value === "object" && value !== null && "name" in value;

export const isDuration = (value: Constant): value is Duration =>
  typeof value === "object" && value !== null && "months" in value;

const LONE_INTERVAL = "an interval can only be added to a date, or taken from one";

export function isTrue(value: Constant): boolean {
  if (value instanceof Big) return !value.eq(0);
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function toText(value: Constant): string {
  if (value instanceof Big) return value.eq(value.round()) ? value.toFixed(isInteger(value) ? 0 : 1) : value.toFixed();
  if (Array.isArray(value)) throw new NotConstant("a list is not text");
  if (isDuration(value)) throw new NotConstant(LONE_INTERVAL);
  return isTime(value) ? value.time : isName(value) ? value.name : String(value);
}

const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?$/i;

/** Numbers such as `2.0`, which are whole but do not divide as integers. */
const fractional = new WeakSet<Big>();

export const isInteger = (value: Big): boolean => !fractional.has(value) && value.eq(value.round());

export function asFractional(value: Big): Big {
  const copy = new Big(value);
  fractional.add(copy);
  return copy;
}

export function toNumber(value: Constant): Big {
  if (value instanceof Big) return value;
  if (typeof value === "boolean") return new Big(Number(value));
  const text = toText(value).trim();
  if (!NUMBER.test(text)) throw new NotConstant(`\`${text}\` is not a number`);
  return /[.e]/i.test(text) ? asFractional(new Big(text)) : new Big(text);
}

/** One spelling, to the microsecond, whose order as text is its order in time. */
export function timeKey(value: Constant): string {
  const text = toText(value);
  const match = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d)(:\d\d)?(?:\.(\d+))?)?(?:Z|\+00(?::?00)?)?$/.exec(text);
  if (!match) throw new NotConstant(`\`${text}\` is not a date or a time in UTC`);
  const [, date, minute = "00:00", second = ":00", fraction = ""] = match;
  return `${date} ${minute}${second}.${fraction.padEnd(6, "0")}`;
}

/** Negative, zero or positive. Null when either is NULL, and NaN when they are of kinds that are never equal. */
export function compare(left: Constant, right: Constant): number | null {
  if (left === null || right === null) return null;
  if (Array.isArray(left) || Array.isArray(right)) {
    if (!Array.isArray(left) || !Array.isArray(right)) return Number.NaN;
    const orders = left.slice(0, right.length).map((item, index) => compare(item, right[index] ?? null));
    const different = orders.find((order) => order !== 0);
    return different === undefined ? left.length - right.length : different;
  }
  const isNumeric = (value: Constant) => value instanceof Big || typeof value === "boolean";
  if (isNumeric(left) !== isNumeric(right) || isName(left) !== isName(right)) return Number.NaN;
  if (isNumeric(left)) return toNumber(left).cmp(toNumber(right));
  const key = isTime(left) || isTime(right) ? timeKey : isName(left) ? foldedName : toText;
  const [a, b] = [key(left), key(right)];
  return a < b ? -1 : a > b ? 1 : 0;
}

const foldedName = (value: Constant) => toText(value).toLowerCase();

export function constantSql(value: Constant, place: Place): Sql {
  if (value instanceof Big) return numberOf(toText(value), place);
  if (Array.isArray(value))
    return [
      bracket(
        join(
          value.map((item) => constantSql(item, place)),
          ",",
          place,
        ),
        place,
      ),
    ];
  if (isDuration(value)) throw macroError(place, `This has no value: ${LONE_INTERVAL}.`, "Write it outside @EVAL.");
  if (!isTime(value)) return literalOf(isName(value) ? value.name : value, place);
  const type = value.time.length === "2024-01-31".length ? "DATE" : "TIMESTAMP";
  return [{ ...leaf("atom", `CAST('${value.time}' AS ${type})`, place), value: value.time, isTime: true }];
}
