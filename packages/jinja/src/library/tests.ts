import { calculate } from "../values/arithmetic.ts";
import { COMPARISONS, equals } from "../values/compare.ts";
import { toText } from "../values/text.ts";
import { Dict, Float, JinjaObject, numeric, tryIterate, typeName, Undefined, type Value } from "../values/value.ts";
import { define, REQUIRED, table } from "./signature.ts";
import { isLower, isUpper } from "./string-methods.ts";

const unary = (test: (value: Value) => boolean) => define({}, test);
const binary = (test: (value: Value, other: Value) => boolean) =>
  define({ other: REQUIRED }, (value: Value, { other }) => test(value, other));

const ALIASES = {
  "==": ["eq", "equalto"],
  "!=": ["ne"],
  "<": ["lt", "lessthan"],
  "<=": ["le"],
  ">": ["gt", "greaterthan"],
  ">=": ["ge"],
};
const comparisons = (["==", "!=", "<", "<=", ">", ">="] as const).flatMap((operator) =>
  [operator, ...ALIASES[operator]].map((name) => [name, binary(COMPARISONS[operator])]),
);

export const TESTS = table<Value>({
  ...Object.fromEntries(comparisons),
  in: define({ seq: REQUIRED }, (value: Value, { seq }) => COMPARISONS.in(value, seq)),
  sameas: binary((value, other) => value === other),
  defined: unary((value) => !(value instanceof Undefined)),
  undefined: unary((value) => value instanceof Undefined),
  none: unary((value) => value === null),
  true: unary((value) => value === true),
  false: unary((value) => value === false),
  boolean: unary((value) => typeof value === "boolean"),
  integer: unary((value) => typeof value === "bigint"),
  float: unary((value) => value instanceof Float),
  number: unary((value) => numeric(value) !== undefined),
  string: unary((value) => typeof value === "string"),
  mapping: unary((value) => value instanceof Dict),
  iterable: unary((value) => tryIterate(value) !== undefined),
  sequence: unary((value) =>
    value instanceof Undefined
      ? !value.strict
      : tryIterate(value) !== undefined && !typeName(value).startsWith("dict_"),
  ),
  callable: unary(
    (value) => value instanceof Undefined || (value instanceof JinjaObject && value.behaviour.call !== undefined),
  ),
  // There is no autoescaping, so no string is marked as escaped.
  escaped: unary(() => false),
  lower: unary((value) => isLower(toText(value))),
  upper: unary((value) => isUpper(toText(value))),
  odd: unary((value) => equals(calculate("%", value, 2n), 1n)),
  even: unary((value) => equals(calculate("%", value, 2n), 0n)),
  divisibleby: define({ num: REQUIRED }, (value: Value, { num }) => equals(calculate("%", value, num), 0n)),
});
