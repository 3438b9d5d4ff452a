import { fail } from "../errors.ts";
import { checkCharacters } from "../limits.ts";
import { type HostCall, toValue } from "../values/host.ts";
import { toText } from "../values/text.ts";
import { isTruthy, iterate, type Keywords, list, Undefined, type Value } from "../values/value.ts";
import { MARKUP_FILTERS } from "./markup-filters.ts";
import { NUMBER_FILTERS } from "./number-filters.ts";
import { attributeGetter, SEQUENCE_FILTERS } from "./sequence-filters.ts";
import { asString, type Builtin, define, REQUIRED } from "./signature.ts";
import { TESTS } from "./tests.ts";
import { TEXT_FILTERS } from "./text-filters.ts";

interface Extensions {
  readonly filters?: Readonly<Record<string, HostCall>>;
  readonly tests?: Readonly<Record<string, HostCall>>;
}

const selecting =
  (keep: boolean, byAttribute: boolean) =>
  (extensions: Extensions): Builtin<Value> =>
  (value, args, kwargs, name) => {
    if (!isTruthy(value)) return list([]);
    if (byAttribute && args.length === 0) fail(`'${name}' needs the name of an attribute`);
    const get = attributeGetter(byAttribute ? (args[0] ?? null) : null);
    const [test, ...rest] = args.slice(byAttribute ? 1 : 0);
    const passes = (item: Value) =>
      isTruthy(test === undefined ? item : applyTest(extensions, asString(test), item, rest, kwargs));
    return list(iterate(value).filter((item) => passes(get(item)) === keep));
  };

const mapping =
  (extensions: Extensions): Builtin<Value> =>
  (value, args, kwargs, name) => {
    if (!isTruthy(value)) return list([]);
    const [filter, ...rest] = args;
    if (filter !== undefined)
      return list(iterate(value).map((item) => applyFilter(extensions, asString(filter), item, rest, kwargs)));
    return mapAttribute(value, args, kwargs, name);
  };

const mapAttribute = define({ attribute: REQUIRED, default: null }, (value: Value, given) =>
  list(iterate(value).map(attributeGetter(given.attribute, given.default))),
);

/** Filters that apply other filters and tests by name. */
const HIGHER_ORDER = new Map([
  ["map", mapping],
  ["select", selecting(true, false)],
  ["reject", selecting(false, false)],
  ["selectattr", selecting(true, true)],
  ["rejectattr", selecting(false, true)],
]);

const withDefault = define({ default_value: "", boolean: false }, (value: Value, given) =>
  value instanceof Undefined || (isTruthy(given.boolean) && !isTruthy(value)) ? given.default_value : value,
);

const FILTERS = new Map([
  ...TEXT_FILTERS,
  ...MARKUP_FILTERS,
  ...NUMBER_FILTERS,
  ...SEQUENCE_FILTERS,
  ["default", withDefault],
  ["d", withDefault],
]);

function fromHost(calls: Extensions["filters"], name: string): Builtin<Value> | undefined {
  const call = calls && Object.hasOwn(calls, name) ? calls[name] : undefined;
  return call && ((value, args, kwargs) => toValue(call([value, ...args], kwargs)));
}

function findFilter(extensions: Extensions, name: string): Builtin<Value> | undefined {
  return fromHost(extensions.filters, name) ?? FILTERS.get(name) ?? HIGHER_ORDER.get(name)?.(extensions);
}

function findTest(extensions: Extensions, name: string): Builtin<Value> | undefined {
  if (name !== "filter" && name !== "test") return fromHost(extensions.tests, name) ?? TESTS.get(name);
  return define({}, (value) => (name === "test" ? findTest : findFilter)(extensions, toText(value)) !== undefined);
}

export function applyFilter(
  extensions: Extensions,
  name: string,
  value: Value,
  args: readonly Value[],
  kwargs: Keywords,
): Value {
  const filter = findFilter(extensions, name) ?? fail(`There is no filter named '${name}'`, "Check the spelling.");
  const result = filter(value, args, kwargs, name);
  if (typeof result === "string") checkCharacters(result.length);
  return result;
}

export function applyTest(
  extensions: Extensions,
  name: string,
  value: Value,
  args: readonly Value[],
  kwargs: Keywords,
): Value {
  const test = findTest(extensions, name) ?? fail(`There is no test named '${name}'`, "Check the spelling.");
  return test(value, args, kwargs, name);
}
