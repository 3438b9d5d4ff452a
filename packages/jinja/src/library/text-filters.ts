import { fail } from "../errors.ts";
import { formatPercent } from "../values/percent-format.ts";
import { joinText, repeatText, SPACE, toText } from "../values/text.ts";
import { Dict, isTruthy, iterate, tuple, type Value } from "../values/value.ts";
import { prettyPrint, toJson } from "./serialize.ts";
import { asInteger, asString, define, REQUIRED, table } from "./signature.ts";
import { capitalize, lengthOf, pad, replace, splitFromRight, splitLines, strip } from "./strings.ts";
import { wrapLine } from "./wrap.ts";

const onText = (change: (text: string) => Value) => define({}, (value: Value) => change(toText(value)));
const indentation = (width: Value) => (typeof width === "string" ? width : repeatText(" ", asInteger(width)));
const TITLE_WORD = new RegExp(`([^-({[<${SPACE}])([^-({[<${SPACE}]*)`, "gu");

export const TEXT_FILTERS = table<Value>({
  string: onText((text) => text),
  upper: onText((text) => text.toUpperCase()),
  lower: onText((text) => text.toLowerCase()),
  capitalize: onText(capitalize),
  title: onText((text) =>
    text.replace(TITLE_WORD, (_, first: string, rest: string) => first.toUpperCase() + rest.toLowerCase()),
  ),
  wordcount: onText((text) => BigInt(text.match(/[\p{L}\p{N}_]+/gu)?.length ?? 0)),
  trim: define({ chars: null }, (value, { chars }) => strip(toText(value), chars, "both")),
  center: define({ width: 80n }, (value, { width }) => pad(toText(value), asInteger(width), " ", "both")),
  replace: define({ old: REQUIRED, new: REQUIRED, count: null }, (value, given) =>
    replace(toText(value), toText(given.old), toText(given.new), asInteger(given.count ?? -1n)),
  ),
  format: (value, args, kwargs) => {
    if (args.length > 0 && kwargs.size > 0) fail("'format' takes values by position or by name, not both");
    return formatPercent(toText(value), kwargs.size > 0 ? new Dict(kwargs) : tuple([...args]));
  },
  indent: define({ width: 4n, first: false, blank: false }, (value, { width, first, blank }) => {
    const prefix = indentation(width);
    const isIndented = (line: string, index: number) =>
      index === 0 ? isTruthy(first) : line !== "" || isTruthy(blank);
    return joinText(
      splitLines(`${asString(value)}\n`).map((line, index) => (isIndented(line, index) ? prefix + line : line)),
      "\n",
    );
  }),
  truncate: define({ length: 255n, killwords: false, end: "...", leeway: null }, (value, given) => {
    const length = asInteger(given.length);
    const end = asString(given.end);
    const leeway = asInteger(given.leeway ?? 5n);
    if (length < lengthOf(end) || leeway < 0) fail("'truncate' needs room for its ending and a leeway of 0 or more");
    if (iterate(value).length <= length + leeway) return value;
    const kept = [...asString(value)].slice(0, length - lengthOf(end)).join("");
    return (isTruthy(given.killwords) ? kept : splitFromRight(kept, " ", 1)[0]) + end;
  }),
  wordwrap: define({ width: 79n, break_long_words: true, wrapstring: null, break_on_hyphens: true }, (value, given) => {
    const newline = asString(given.wrapstring ?? "\n");
    const wrap = (line: string) =>
      wrapLine(line, asInteger(given.width), isTruthy(given.break_long_words), isTruthy(given.break_on_hyphens));
    return joinText(
      splitLines(asString(value)).map((line) => joinText(wrap(line), newline)),
      newline,
    );
  }),
  tojson: define({ indent: null }, (value, { indent }) =>
    toJson(value, indent === null ? undefined : indentation(indent)),
  ),
  pprint: define({}, (value) => prettyPrint(value)),
});
