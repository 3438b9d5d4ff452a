import { fail } from "../errors.ts";
import { order, sortBy } from "../values/compare.ts";
import { floatText, joinText, repr } from "../values/text.ts";
import { Dict, Float, numeric, Sequence, typeName, type Value } from "../values/value.ts";

const unicodeEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** JSON as Jinja's `tojson` writes it: keys sorted, ASCII only and safe inside HTML. */
export function toJson(value: Value, indent: string | undefined, margin = "\n"): string {
  if (typeof value === "string") return JSON.stringify(value).replace(/[^ -~]|[<>&']/g, unicodeEscape);
  if (value instanceof Float) return floatText(value.value).replace("inf", "Infinity").replace("nan", "NaN");
  if (value === null || typeof value !== "object") return String(value);
  const inner = margin + (indent ?? "");
  const enclose = (open: string, members: string[], close: string) =>
    indent === undefined || members.length === 0
      ? open + joinText(members, ", ") + close
      : open + inner + joinText(members, `,${inner}`) + margin + close;
  if (value instanceof Sequence && (value.kind === "list" || value.kind === "tuple")) {
    return enclose(
      "[",
      value.items.map((item) => toJson(item, indent, inner)),
      "]",
    );
  }
  if (!(value instanceof Dict)) return fail(`Cannot write '${typeName(value)}' as JSON`);
  const members = sortBy(value.entries(), ([key]) => key).map(([key, item]) => {
    if (typeof key !== "string" && key !== null && numeric(key) === undefined)
      fail(`A '${typeName(key)}' cannot be a JSON key`);
    return `${toJson(typeof key === "string" ? key : toJson(key, undefined), undefined)}: ${toJson(item, indent, inner)}`;
  });
  return enclose("{", members, "}");
}

const keyFamily = (key: Value) => (numeric(key) === undefined ? typeName(key) : "int");

function withSortedKeys(value: Value): Value {
  if (value instanceof Sequence && !value.bounds) return new Sequence(value.kind, value.items.map(withSortedKeys));
  if (!(value instanceof Dict)) return value;
  const entries = value.entries().sort(([a], [b]) => order(keyFamily(a), keyFamily(b)) || order(a, b));
  return new Dict(entries.map(([key, item]) => [key, withSortedKeys(item)]));
}

const WIDTH = 80;

function layOut(value: Value, column: number, trailing: number): string {
  const flat = repr(value);
  if (flat.length <= WIDTH - column - trailing) return flat;
  const separator = `,\n${" ".repeat(column + 1)}`;
  if (value instanceof Dict) {
    const members = value.entries().map(([key, item], index) => {
      const label = `${repr(key)}: `;
      return label + layOut(item, column + 1 + label.length, index === value.size - 1 ? trailing + 1 : 1);
    });
    return `{${joinText(members, separator)}}`;
  }
  if (!(value instanceof Sequence) || (value.kind !== "list" && value.kind !== "tuple")) return flat;
  const close = value.kind === "list" ? "]" : value.items.length === 1 ? ",)" : ")";
  const members = value.items.map((item, index) =>
    layOut(item, column + 1, index === value.items.length - 1 ? trailing + close.length : 1),
  );
  return flat.charAt(0) + joinText(members, separator) + close;
}

export const prettyPrint = (value: Value): string => layOut(withSortedKeys(value), 0, 0);
