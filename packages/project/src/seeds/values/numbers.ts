import type { DecimalMark } from "../types.ts";

/** Already in its one spelling, as most cells are. */
export const PLAIN_INTEGER = /^(?:0|-?[1-9]\d*)$/;
const PLAIN_NUMBER = /^(?:-?[1-9]\d*(?:\.\d*[1-9])?|-?0\.\d*[1-9]|0)$/;

function numberPattern(decimal: string, grouping: string): RegExp {
  const mark = `[${grouping}'’ \u00a0\u202f\u2009]`;
  // The second form is the Indian one, 12,34,567.
  const grouped = String.raw`[1-9]\d{0,2}(?:${mark}\d{3})+|[1-9]\d?(?:[${grouping}]\d{2})+[${grouping}]\d{3}`;
  return new RegExp(
    String.raw`^([-+−]?)(?=[${decimal}]?\d)(\d*|${grouped})(?:[${decimal}](\d*))?(?:[eE]([-+]?\d{1,3}))?$`,
  );
}

const PATTERNS = { ".": numberPattern(".", ","), ",": numberPattern(",", ".") };

export function isNumber(text: string, decimal: DecimalMark): boolean {
  return PATTERNS[decimal].test(text);
}

/** The number in plain digits with a point. It is worked out on the text, so nothing is rounded. */
export function readNumber(text: string, decimal: DecimalMark, keepsScale = false): string | undefined {
  if (decimal === "." && PLAIN_NUMBER.test(text)) return text;
  const match = PATTERNS[decimal].exec(text);
  if (!match) return undefined;
  const [, sign, written = "", decimals = "", exponent = "0"] = match;
  let whole = written.replace(/\D/g, "");
  let fraction = decimals;
  if (exponent !== "0") {
    const point = whole.length + Number(exponent);
    const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
    [whole, fraction] = [digits.slice(0, Math.max(0, point)), digits.slice(Math.max(0, point))];
  }
  if (!keepsScale) fraction = fraction.replace(/0+$/, "");
  const size = `${whole.replace(/^0+/, "") || "0"}${fraction && `.${fraction}`}`;
  return sign && sign !== "+" && /[1-9]/.test(size) ? `-${size}` : size;
}
