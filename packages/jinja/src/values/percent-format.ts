import { fail } from "../errors.ts";
import { checkCharacters } from "../limits.ts";
import { characterOf, floatDigits, integerDigits, isNegative, truncateToInteger } from "./decimal.ts";
import { ascii, repeatText, repr, toText } from "./text.ts";
import { Dict, numeric, requireDefined, Sequence, typeName, Undefined, type Value } from "./value.ts";

const FIELD = /%(?:\(([^)]*)\))?([-+ #0]*)(\*|\d+)?(?:\.(\*|\d*))?[hlL]?(.?)/gs;

function convert(value: Value, type: string, flags: string, precision: number | undefined) {
  if ("sra".includes(type)) {
    const text = type === "s" ? toText(value) : type === "r" ? repr(value) : ascii(value);
    return { body: precision === undefined ? text : [...text].slice(0, precision).join("") };
  }
  if (type === "c" && typeof value === "string" && [...value].length === 1) return { body: value };
  if (!"cdiuoxXeEfFgG".includes(type)) fail(`%${type} is not a format`, "Write %% for a percent sign.");
  requireDefined(value);
  const number = numeric(value);
  if (number === undefined || ("coxX".includes(type) && typeof number !== "bigint")) {
    fail(`%${type} cannot format a '${typeName(value)}'`, "Use %s, or convert the value with `| int`.");
  }
  if (type === "c") return { body: characterOf(BigInt(number)) };
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const alternate = flags.includes("#");
  if (/[efg]/i.test(type)) {
    return { lead: isNegative(number) ? "-" : plus, body: floatDigits(Number(number), type, precision, alternate) };
  }
  const integer = truncateToInteger(number);
  const { prefix, digits } = integerDigits(integer, type, alternate);
  return {
    lead: (integer < 0n ? "-" : plus) + prefix,
    body: repeatText("0", (precision ?? 0) - digits.length) + digits,
  };
}

/** Python's `text % operand`. */
export function formatPercent(text: string, operand: Value): string {
  const pending = operand instanceof Sequence && operand.kind === "tuple" ? [...operand.items] : [operand];
  const next = (): Value =>
    pending.length > 0
      ? (pending.shift() ?? null)
      : fail("Too few values for the format", "Write %% for a percent sign.");
  const size = (written: string): number => {
    const number = written === "*" ? numeric(next()) : BigInt(written);
    return typeof number === "bigint" ? Number(number) : fail("* in a format takes an integer");
  };
  let length = 0;
  type Optional = string | undefined;
  const result = text.replace(
    FIELD,
    (field, key: Optional, flags: string, wide: Optional, exact: Optional, type: string) => {
      if (field === "%%") return "%";
      if (type === "") fail("The format ends in the middle of a % field", "Write %% for a percent sign.");
      if (key !== undefined) {
        if (!(operand instanceof Dict)) fail(`%(${key}) needs a dict of values`);
        const found = operand.get(key);
        pending.splice(0, 1, found === undefined ? fail(`The format's values have no key '${key}'`) : found);
      }
      const width = size(wide ?? "0");
      const precision = exact === undefined ? undefined : Math.max(size(exact), 0);
      const { lead, body } = convert(next(), type, flags, precision);
      const whole = (lead ?? "") + body;
      const missing = Math.abs(width) - [...whole].length;
      length += whole.length + Math.max(missing, 0);
      checkCharacters(length);
      if (flags.includes("-") || width < 0) return whole + repeatText(" ", missing);
      if (flags.includes("0") && lead !== undefined) return lead + repeatText("0", missing) + body;
      return repeatText(" ", missing) + whole;
    },
  );
  // Python lets anything with keys or indexes, other than a tuple or a string, go unused.
  const mayGoUnused =
    operand instanceof Dict || operand instanceof Undefined || ["list", "range"].includes(typeName(operand));
  return pending.length > 0 && !mayGoUnused ? fail("Too many values for the format") : result;
}
