import { fail } from "../errors.ts";
import { toText } from "../values/text.ts";
import { Dict, isTruthy, iterate, tryIterate, Undefined, type Value } from "../values/value.ts";
import { asInteger, define, table, wrongType } from "./signature.ts";
import { split } from "./strings.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&#34;",
  "'": "&#39;",
};
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: "\xa0" }));

const escapeHtml = (value: Value) => toText(value).replace(/[&<>"']/g, (character) => ESCAPES[character] ?? character);

function unescapeHtml(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(\w+));/gi, (whole, code: string | undefined, name: string) => {
    if (code === undefined) return ENTITIES.get(name) ?? whole;
    return Number(`0${code}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${code}`)) : "\ufffd";
  });
}

function percentEncode(value: Value): string {
  const encodeByte = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return toText(value).replace(/[^\w.~-]+/g, (run) => Array.from(new TextEncoder().encode(run), encodeByte).join(""));
}

const WEB_ADDRESS =
  /^(?:(?:https?:\/\/|www\.)(?:[\w%-]+\.)*(?:[a-z]{2,63}|xn--[\w%]+)|(?:[\w%-]{2,63}\.)+(?:com|net|int|edu|gov|org|info|mil)|https?:\/\/(?:\d{1,3}(?:\.\d{1,3}){3}|\[[\da-f:]+\]))(?::\d{1,5})?(?:[/?#]\S*)?$/i;
const MAIL_ADDRESS = /^(?:mailto:)?([^\s:@]+@\w[\w.-]*\.\w+)$/;

const urlize = define(
  { trim_url_limit: null, nofollow: false, target: null, rel: null, extra_schemes: null },
  (value: Value, given) => {
    const relations = new Set([
      ...split(toText(given.rel ?? ""), null, -1),
      "noopener",
      ...(isTruthy(given.nofollow) ? ["nofollow"] : []),
    ]);
    const target = isTruthy(given.target) ? ` target="${escapeHtml(given.target)}"` : "";
    const attributes = ` rel="${escapeHtml([...relations].sort().join(" "))}"${target}`;
    const limit = given.trim_url_limit === null ? Number.POSITIVE_INFINITY : asInteger(given.trim_url_limit);
    const schemes = iterate(given.extra_schemes ?? "").map(toText);
    const link = (word: string) => {
      if (WEB_ADDRESS.test(word)) {
        const label = word.length > limit ? `${word.slice(0, limit)}...` : word;
        return `<a href="${/^https?:\/\//.test(word) ? "" : "https://"}${word}"${attributes}>${label}</a>`;
      }
      if (MAIL_ADDRESS.test(word)) return word.replace(MAIL_ADDRESS, '<a href="mailto:$1">$1</a>');
      return schemes.some((scheme) => word !== scheme && word.startsWith(scheme))
        ? `<a href="${word}"${attributes}>${word}</a>`
        : word;
    };
    return escapeHtml(value).replace(/\S+/g, (word) => {
      const [, before = "", middle = "", after = ""] = /^((?:\(|&lt;)*)(.*?)((?:[).,]|&gt;)*)$/.exec(word) ?? [];
      const unclosed = Math.max(middle.split("(").length - middle.split(")").length, 0);
      const closers = new RegExp(`^(?:[^)]*\\)){0,${unclosed}}`).exec(after)?.[0] ?? "";
      return before + link(middle + closers) + after.slice(closers.length);
    });
  },
);

export const MARKUP_FILTERS = table<Value>({
  escape: define({}, escapeHtml),
  e: define({}, escapeHtml),
  forceescape: define({}, escapeHtml),
  safe: define({}, toText),
  striptags: define({}, (value) =>
    unescapeHtml(
      split(
        toText(value)
          .replace(/<!--.*?-->/gs, "")
          .replace(/<[^>]*>/g, ""),
        null,
        -1,
      ).join(" "),
    ),
  ),
  urlencode: define({}, (value) => {
    const items = typeof value === "string" ? undefined : tryIterate(value);
    if (!items) return percentEncode(value).replaceAll("%2F", "/");
    const pairs = value instanceof Dict ? value.entries() : items.map(iterate);
    if (pairs.some((pair) => pair.length !== 2)) fail("'urlencode' takes a string, a dict or a list of pairs");
    return pairs.map((pair) => pair.map(percentEncode).join("=").replaceAll("%20", "+")).join("&");
  }),
  xmlattr: define({ autospace: true }, (value, { autospace }) => {
    const entries = (value instanceof Dict ? value : wrongType("a dict", value)).entries();
    const text = entries
      .filter(([, item]) => item !== null && !(item instanceof Undefined))
      .map(([key, item]) =>
        /[\s/>=]/.test(toText(key))
          ? fail(`'${toText(key)}' cannot name an attribute`)
          : `${escapeHtml(key)}="${escapeHtml(item)}"`,
      )
      .join(" ");
    return text !== "" && isTruthy(autospace) ? ` ${text}` : text;
  }),
  urlize,
});
