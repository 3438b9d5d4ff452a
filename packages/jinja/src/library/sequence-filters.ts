import { fail } from "../errors.ts";
import { checkItems } from "../limits.ts";
import { calculate } from "../values/arithmetic.ts";
import { equals, order, sortBy } from "../values/compare.ts";
import { joinText, toText } from "../values/text.ts";
import { Dict, hashKey, isTruthy, iterate, list, tryIterate, tuple, Undefined, type Value } from "../values/value.ts";
import { absent, findAttribute, getItem } from "./access.ts";
import { pairsOf } from "./collection-methods.ts";
import { asInteger, asString, define, REQUIRED, table, wrongType } from "./signature.ts";

/** Follows a path such as `address.lines.0`; None stands for the item itself. */
export function attributeGetter(path: Value, fallback: Value = null): (item: Value) => Value {
  const keys =
    typeof path === "string"
      ? path.split(".").map((key) => (/^\d+$/.test(key) ? BigInt(key) : key))
      : path === null
        ? []
        : [path];
  return (item) =>
    keys.reduce<Value>((owner, key) => {
      const found = getItem(owner, key);
      return found instanceof Undefined && fallback !== null ? fallback : found;
    }, item);
}

function sortKey(path: Value, caseSensitive: Value, fallback: Value = null): (item: Value) => Value {
  const get = attributeGetter(path, fallback);
  return (item) => {
    const key = get(item);
    return typeof key === "string" && !isTruthy(caseSensitive) ? key.toLowerCase() : key;
  };
}

function itemAt(items: readonly Value[], index: number): Value {
  const item = items.at(index);
  return item === undefined ? new Undefined("The sequence is empty") : item;
}

const extreme = (direction: 1 | -1) =>
  define({ case_sensitive: false, attribute: null }, (value: Value, given) => {
    const key = sortKey(given.attribute, given.case_sensitive);
    const items = iterate(value);
    return items
      .slice(1)
      .reduce((best, item) => (order(key(item), key(best)) * direction > 0 ? item : best), itemAt(items, 0));
  });

const length = define({}, (value: Value) =>
  BigInt((tryIterate(value) ?? wrongType("a value with a length", value)).length),
);
const asDict = (value: Value) => (value instanceof Dict ? value : wrongType("a dict", value));

export const SEQUENCE_FILTERS = table<Value>({
  length,
  count: length,
  list: define({}, (value) => list([...iterate(value)])),
  first: define({}, (value) => itemAt(iterate(value), 0)),
  last: define({}, (value) => itemAt(iterate(value), -1)),
  random: define({}, (value) => itemAt(iterate(value), Math.floor(Math.random() * iterate(value).length))),
  min: extreme(-1),
  max: extreme(1),
  reverse: define({}, (value) =>
    typeof value === "string" ? [...value].reverse().join("") : list(iterate(value).toReversed()),
  ),
  items: define({}, (value) => list(value instanceof Undefined ? [] : pairsOf(asDict(value)))),
  attr: define({ name: REQUIRED }, (value, { name }) => {
    const found = findAttribute(value, asString(name));
    return found === undefined ? absent(value, name) : found;
  }),
  join: define({ d: "", attribute: null }, (value, { d, attribute }) =>
    joinText(iterate(value).map(attributeGetter(attribute)).map(toText), toText(d)),
  ),
  sum: define({ attribute: null, start: 0n }, (value, { attribute, start }) => {
    if (typeof start === "string") fail("'sum' cannot add strings", "Use `| join`.");
    return iterate(value)
      .map(attributeGetter(attribute))
      .reduce((total, item) => calculate("+", total, item), start);
  }),
  sort: define(
    { reverse: false, case_sensitive: false, attribute: null },
    (value, { reverse, case_sensitive, attribute }) => {
      const keys = (typeof attribute === "string" ? attribute.split(",") : [attribute]).map((path) =>
        sortKey(path, case_sensitive),
      );
      return list(sortBy(iterate(value), (item) => list(keys.map((key) => key(item))), isTruthy(reverse)));
    },
  ),
  dictsort: define({ case_sensitive: false, by: "key", reverse: false }, (value, { case_sensitive, by, reverse }) => {
    if (by !== "key" && by !== "value") fail("'dictsort' sorts by 'key' or by 'value'");
    return list(sortBy(pairsOf(asDict(value)), sortKey(by === "key" ? 0n : 1n, case_sensitive), isTruthy(reverse)));
  }),
  unique: define({ case_sensitive: false, attribute: null }, (value, given) => {
    const key = sortKey(given.attribute, given.case_sensitive);
    const seen = new Set<string>();
    return list(iterate(value).filter((item) => seen.size < seen.add(hashKey(key(item))).size));
  }),
  groupby: define({ attribute: REQUIRED, default: null, case_sensitive: false }, (value, given) => {
    const key = sortKey(given.attribute, given.case_sensitive, given.default);
    const groups: [Value, ...Value[]][] = [];
    for (const item of sortBy(iterate(value), key)) {
      const last = groups.at(-1);
      if (last && equals(key(last[0]), key(item))) last.push(item);
      else groups.push([item]);
    }
    const label = attributeGetter(given.attribute, given.default);
    return list(
      groups.map((items) => Object.assign(tuple([label(items[0]), list(items)]), { fields: ["grouper", "list"] })),
    );
  }),
  batch: define({ linecount: REQUIRED, fill_with: null }, (value, { linecount, fill_with }) => {
    const size = asInteger(linecount);
    const batches: Value[][] = [];
    let open: Value[] = [];
    for (const item of iterate(value)) {
      if (open.length === size) batches.push(open.splice(0));
      open.push(item);
    }
    if (open.length > 0 && fill_with !== null && size > open.length) {
      checkItems(size);
      open = open.concat(Array(size - open.length).fill(fill_with));
    }
    return list((open.length > 0 ? [...batches, open] : batches).map(list));
  }),
  slice: define({ slices: REQUIRED, fill_with: null }, (value, { slices, fill_with }) => {
    const items = iterate(value);
    const count = asInteger(slices) || fail("'slice' needs at least one slice");
    checkItems(count);
    const longer = items.length % count;
    const start = (index: number) => index * Math.floor(items.length / count) + Math.min(index, longer);
    const column = (index: number) =>
      items.slice(start(index), start(index + 1)).concat(fill_with !== null && index >= longer ? [fill_with] : []);
    return list(Array.from({ length: count }, (_, index) => list(column(index))));
  }),
});
