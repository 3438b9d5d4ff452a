import { fail } from "../errors.ts";
import { checkItems } from "../limits.ts";
import { equals, sortBy } from "../values/compare.ts";
import { repr } from "../values/text.ts";
import {
  callValue,
  Dict,
  isTruthy,
  iterate,
  type Keywords,
  list,
  numeric,
  requireDefined,
  Sequence,
  tuple,
  type Value,
} from "../values/value.ts";
import { asBigInt, asInteger, type Builtin, define, REQUIRED, table } from "./signature.ts";

function indexOf({ items, kind }: Sequence, value: Value, start = 0, stop = items.length): number {
  const index = items.slice(start, stop).findIndex((item) => equals(item, value));
  if (index < 0) fail(`${repr(value)} is not in the ${kind}`, "Check with `in` first.");
  return index + (start < 0 ? Math.max(items.length + start, 0) : start);
}

/** A method that changes its object and returns None. */
function changing<Self, Name extends string = never>(
  parameters: Record<Name, Value | typeof REQUIRED>,
  change: (self: Self, given: Record<Name, Value>) => unknown,
): Builtin<Self> {
  return define(parameters, (self: Self, given) => {
    change(self, given);
    if (self instanceof Sequence) checkItems(self.items.length);
    return null;
  });
}

export const TUPLE_METHODS = table<Sequence>({
  count: define({ value: REQUIRED }, ({ items }, { value }) =>
    BigInt(items.filter((item) => equals(item, value)).length),
  ),
  index: define({ value: REQUIRED, start: 0n, stop: 2n ** 53n }, (self, { value, start, stop }) =>
    BigInt(indexOf(self, value, asInteger(start), asInteger(stop))),
  ),
});

export const LIST_METHODS = table<Sequence>({
  ...Object.fromEntries(TUPLE_METHODS),
  append: changing({ value: REQUIRED }, ({ items }, { value }) => items.push(value)),
  extend: changing({ values: REQUIRED }, ({ items }, { values }) => {
    for (const value of [...iterate(values)]) items.push(value);
  }),
  insert: changing({ index: REQUIRED, value: REQUIRED }, ({ items }, { index, value }) =>
    items.splice(asInteger(index), 0, value),
  ),
  remove: changing({ value: REQUIRED }, (self, { value }) => self.items.splice(indexOf(self, value), 1)),
  clear: changing({}, ({ items }) => items.splice(0)),
  reverse: changing({}, ({ items }) => items.reverse()),
  sort: changing({ key: null, reverse: false }, ({ items }, { key, reverse }) =>
    Object.assign(
      items,
      sortBy(items, (item) => (key === null ? item : callValue(key, [item])), isTruthy(reverse)),
    ),
  ),
  copy: define({}, ({ items }) => list([...items])),
  pop: define({ index: -1n }, ({ items }, { index }) => {
    if (items.at(asInteger(index)) === undefined) fail(`Cannot pop item ${repr(index)} from a list of ${items.length}`);
    return items.splice(asInteger(index), 1)[0] ?? null;
  }),
});

/** Fills a dict as Python's `dict(...)` and `update(...)` do. */
export function updateDict(dict: Dict, args: readonly Value[], kwargs: Keywords): Dict {
  if (args.length > 1) fail("Expected at most one dict or list of pairs");
  for (const source of args) {
    requireDefined(source);
    for (const pair of source instanceof Dict ? source.entries() : iterate(source).map(iterate)) {
      if (pair.length !== 2) fail(`Expected a key and a value but got ${pair.length} items`);
      dict.set(pair[0] ?? null, pair[1] ?? null);
    }
  }
  for (const [key, value] of kwargs) dict.set(key, value);
  return dict;
}

export const pairsOf = (dict: Dict): Sequence[] => dict.entries().map((entry) => tuple([...entry]));

export const DICT_METHODS = table<Dict>({
  keys: define({}, (self) => new Sequence("dict_keys", self.keys())),
  values: define(
    {},
    (self) =>
      new Sequence(
        "dict_values",
        self.entries().map(([, value]) => value),
      ),
  ),
  items: define({}, (self) => new Sequence("dict_items", pairsOf(self))),
  get: define({ key: REQUIRED, default: null }, (self, given) => {
    const value = self.get(given.key);
    return value === undefined ? given.default : value;
  }),
  setdefault: define({ key: REQUIRED, default: null }, (self, given) => {
    if (self.get(given.key) === undefined) self.set(given.key, given.default);
    return self.get(given.key) ?? null;
  }),
  update: (self, args, kwargs) => {
    updateDict(self, args, kwargs);
    return null;
  },
  pop: (self, [key, fallback, ...rest], kwargs) => {
    if (key === undefined || rest.length + kwargs.size > 0) fail("'pop' takes a key and perhaps a default");
    const value = self.get(key);
    self.delete(key);
    if (value !== undefined) return value;
    return fallback === undefined ? fail(`The dict has no key ${repr(key)}`, "Give pop() a default.") : fallback;
  },
  popitem: define({}, (self) => {
    const last = self.entries().at(-1) ?? fail("Cannot pop from an empty dict");
    self.delete(last[0]);
    return tuple([...last]);
  }),
  clear: changing({}, (self) => {
    for (const key of self.keys()) self.delete(key);
  }),
  copy: define({}, (self) => new Dict(self.entries())),
  fromkeys: define(
    { keys: REQUIRED, value: null },
    (_, { keys, value }) => new Dict(iterate(keys).map((key) => [key, value])),
  ),
});

export const NUMBER_METHODS = table<Value>({
  is_integer: define({}, (self) => Number.isInteger(Number(numeric(self)))),
  bit_length: define({}, (self) => BigInt(asBigInt(self).toString(2).replace(/^[-0]/, "").length)),
});
