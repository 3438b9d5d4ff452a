import { fail } from "../errors.ts";
import { repr } from "../values/text.ts";
import { type Call, callable, Dict, JinjaObject, range, tuple, type Value } from "../values/value.ts";
import { updateDict } from "./collection-methods.ts";
import { asBigInt, define } from "./signature.ts";

const FUNCTIONS: Record<string, Call> = {
  range: (args, kwargs) => {
    const [first, second, step = 1n] = args.map(asBigInt);
    if (first === undefined || args.length > 3 || kwargs.size > 0) fail("'range' takes one to three integers");
    return second === undefined ? range(0n, first, 1n) : range(first, second, step);
  },
  dict: (args, kwargs) => updateDict(new Dict(), args, kwargs),
  namespace: (args, kwargs) => {
    const fields = updateDict(new Dict(), args, kwargs);
    return new JinjaObject("Namespace", {
      attribute: (name) => fields.get(name),
      assign: (name, value) => fields.set(name, value),
      text: () => `<Namespace ${repr(fields)}>`,
    });
  },
  cycler: (items) => {
    if (items.length === 0) fail("'cycler' needs values");
    let position = 0;
    const current = () => items[position % items.length] ?? null;
    const moveTo = (next: number, result: Value) => {
      position = next;
      return result;
    };
    const methods = new Map<string, Value>([
      ["next", callable("next", () => moveTo(position + 1, current()))],
      ["reset", callable("reset", () => moveTo(0, null))],
      ["items", tuple([...items])],
    ]);
    return new JinjaObject("Cycler", { attribute: (name) => (name === "current" ? current() : methods.get(name)) });
  },
  joiner: (args, kwargs) =>
    define({ sep: ", " }, (_, { sep }) => {
      let calls = 0;
      return callable("joiner", () => (calls++ === 0 ? "" : sep));
    })(null, args, kwargs, "joiner"),
};

export const GLOBALS: ReadonlyMap<string, Value> = new Map(
  Object.entries(FUNCTIONS).map(([name, call]) => [name, callable(name, call)]),
);
