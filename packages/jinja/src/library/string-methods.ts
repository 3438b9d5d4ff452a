import { fail } from "../errors.ts";
import { isSpace, joinText, repeatText, repr } from "../values/text.ts";
import { Dict, isTruthy, iterate, list, Sequence, tuple, type Value } from "../values/value.ts";
import { formatBraces } from "./brace-format.ts";
import { asInteger, asString, type Builtin, define, REQUIRED, table, wrongType } from "./signature.ts";
import { capitalize, lengthOf, pad, replace, split, splitFromRight, splitLines, strip } from "./strings.ts";

/** A method that looks for `sub` in `text[start:end]`, which is undefined when start lies beyond end. */
function searching(search: (part: string | undefined, sub: Value, skipped: number) => Value): Builtin<string> {
  return define({ sub: REQUIRED, start: null, end: null }, (text: string, { sub, start, end }) => {
    const all = [...text];
    const resolve = (index: number) => (index < 0 ? Math.max(index + all.length, 0) : index);
    const from = resolve(asInteger(start ?? 0n));
    const to = end === null ? all.length : Math.min(resolve(asInteger(end)), all.length);
    return search(from > to ? undefined : all.slice(from, to).join(""), sub, from);
  });
}

const finding = (method: "indexOf" | "lastIndexOf", mustFind: boolean) =>
  searching((part, sub, skipped) => {
    const wanted = asString(sub);
    const index = part?.[method](wanted) ?? -1;
    if (part !== undefined && index >= 0) return BigInt(skipped + lengthOf(part.slice(0, index)));
    return mustFind ? fail(`${repr(sub)} is not in the string`, "Use find(), which gives -1.") : -1n;
  });

const affix = (method: "startsWith" | "endsWith") =>
  searching((part, sub) =>
    (sub instanceof Sequence && sub.kind === "tuple" ? sub.items : [sub]).some((item) => {
      const wanted = asString(item);
      return part?.[method](wanted);
    }),
  );

type Side = "left" | "right" | "both";
const stripping = (side: Side) => define({ chars: null }, (text: string, { chars }) => strip(text, chars, side));
const padding = (side: Side) =>
  define({ width: REQUIRED, fillchar: " " }, (text: string, { width, fillchar }) =>
    pad(text, asInteger(width), asString(fillchar), side),
  );
const splitting = (cut: typeof split) =>
  define({ sep: null, maxsplit: -1n }, (text: string, { sep, maxsplit }) => list(cut(text, sep, asInteger(maxsplit))));
const matching = (pattern: RegExp) => define({}, (text: string) => pattern.test(text));
const title = (text: string) => text.replace(/\p{Cased}+/gu, capitalize);

export const isLower = (text: string): boolean => /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text);
export const isUpper = (text: string): boolean => /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text);

export const STRING_METHODS = table<string>({
  upper: define({}, (text) => text.toUpperCase()),
  lower: define({}, (text) => text.toLowerCase()),
  casefold: define({}, (text) => text.replace(/./gsu, (letter) => letter.toUpperCase().toLowerCase())),
  swapcase: define({}, (text) =>
    text.replace(/./gsu, (letter) => (isUpper(letter) ? letter.toLowerCase() : letter.toUpperCase())),
  ),
  capitalize: define({}, capitalize),
  title: define({}, title),
  strip: stripping("both"),
  lstrip: stripping("left"),
  rstrip: stripping("right"),
  center: padding("both"),
  ljust: padding("right"),
  rjust: padding("left"),
  zfill: define({ width: REQUIRED }, (text, { width }) =>
    text.replace(/^[-+]?/, (sign) => sign + repeatText("0", asInteger(width) - lengthOf(text))),
  ),
  expandtabs: define({ tabsize: 8n }, (text, { tabsize }) => {
    const size = asInteger(tabsize);
    const expand = (_: string, before: string) =>
      before + repeatText(" ", size > 0 ? size - (lengthOf(before) % size) : 0);
    return text.replace(/(?<=^|[\t\r\n])([^\t\r\n]*)\t/g, expand);
  }),
  split: splitting(split),
  rsplit: splitting(splitFromRight),
  splitlines: define({ keepends: false }, (text, { keepends }) => list(splitLines(text, isTruthy(keepends)))),
  partition: define({ sep: REQUIRED }, (text, { sep }) => {
    const [before = "", after] = split(text, asString(sep), 1);
    return tuple(after === undefined ? [before, "", ""] : [before, sep, after]);
  }),
  rpartition: define({ sep: REQUIRED }, (text, { sep }) => {
    const [before = "", after] = splitFromRight(text, asString(sep), 1);
    return tuple(after === undefined ? ["", "", before] : [before, sep, after]);
  }),
  join: define({ items: REQUIRED }, (text, { items }) => joinText(iterate(items).map(asString), text)),
  replace: define({ old: REQUIRED, new: REQUIRED, count: -1n }, (text, given) =>
    replace(text, asString(given.old), asString(given.new), asInteger(given.count)),
  ),
  removeprefix: define({ prefix: REQUIRED }, (text, { prefix }) =>
    text.startsWith(asString(prefix)) ? text.slice(asString(prefix).length) : text,
  ),
  removesuffix: define({ suffix: REQUIRED }, (text, { suffix }) =>
    text.endsWith(asString(suffix)) ? text.slice(0, text.length - asString(suffix).length) : text,
  ),
  startswith: affix("startsWith"),
  endswith: affix("endsWith"),
  find: finding("indexOf", false),
  rfind: finding("lastIndexOf", false),
  index: finding("indexOf", true),
  rindex: finding("lastIndexOf", true),
  count: searching((part, sub) => {
    const wanted = asString(sub);
    return part === undefined ? 0n : BigInt(wanted === "" ? lengthOf(part) + 1 : part.split(wanted).length - 1);
  }),
  format: (text, args, kwargs) => formatBraces(text, args, new Dict(kwargs)),
  format_map: define({ mapping: REQUIRED }, (text, { mapping }) =>
    formatBraces(text, [], mapping instanceof Dict ? mapping : wrongType("a dict", mapping)),
  ),
  isalpha: matching(/^\p{L}+$/u),
  isalnum: matching(/^[\p{L}\p{N}]+$/u),
  isdecimal: matching(/^\p{Nd}+$/u),
  isdigit: matching(/^[\p{Nd}²³¹⁰⁴-⁹₀-₉①-⑨]+$/u),
  isnumeric: matching(/^\p{N}+$/u),
  isascii: matching(/^\p{ASCII}*$/u),
  isidentifier: matching(/^[\p{XID_Start}_]\p{XID_Continue}*$/u),
  isprintable: matching(/^(?: |[^\p{C}\p{Z}])*$/u),
  isspace: define({}, (text) => text !== "" && [...text].every(isSpace)),
  islower: define({}, isLower),
  isupper: define({}, isUpper),
  istitle: define({}, (text) => /\p{Cased}/u.test(text) && title(text) === text),
});
