import { fail } from "../errors.ts";
import { checkBits } from "../limits.ts";
import { floatText } from "./text.ts";

/** |value| × 10^places, rounded half to even on the exact binary value. `toFixed` rounds ties up instead. */
export function scaled(value: number | bigint, places: number): bigint {
  checkBits(Math.abs(places) * 4);
  let exact = value < 0 ? -value : value;
  let denominator = 1n;
  while (typeof exact === "number" && !Number.isInteger(exact)) {
    exact *= 2;
    denominator *= 2n;
  }
  const numerator = BigInt(exact) * 10n ** BigInt(Math.max(places, 0));
  denominator *= 10n ** BigInt(Math.max(-places, 0));
  const quotient = numerator / denominator;
  const twiceRest = (numerator % denominator) * 2n;
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

export function truncateToInteger(value: number | bigint): bigint {
  if (typeof value === "bigint") return value;
  return Number.isFinite(value) ? BigInt(Math.trunc(value)) : fail(`Cannot convert ${floatText(value)} to an integer`);
}

export const isNegative = (value: number | bigint): boolean => value < 0 || Object.is(value, -0);

function fixed(value: number, places: number, keepPoint: boolean): string {
  const digits = String(scaled(value, places)).padStart(places + 1, "0");
  return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits + (keepPoint ? "." : "");
}

function significant(value: number, places: number): { digits: string; exponent: number } {
  if (value === 0) return { digits: fixed(0, places, false).replace(".", ""), exponent: 0 };
  const exponent = Number(value.toExponential(30).split("e")[1]);
  const digits = String(scaled(value, places - exponent));
  return digits.length > places + 1 ? { digits: digits.slice(0, -1), exponent: exponent + 1 } : { digits, exponent };
}

function scientific(value: number, places: number, keepPoint: boolean): string {
  const { digits, exponent } = significant(value, places);
  const power = `${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  return `${digits[0]}${places > 0 || keepPoint ? "." : ""}${digits.slice(1)}e${power}`;
}

/** A float's digits, without its sign, for the types e, f, g (either case) and "" of Python's format language. */
export function floatDigits(value: number, type: string, precision: number | undefined, alternate: boolean): string {
  if (/[EFG]/.test(type)) return floatDigits(value, type.toLowerCase(), precision, alternate).toUpperCase();
  if (!Number.isFinite(value) || (type === "" && precision === undefined)) return floatText(Math.abs(value));
  if (type === "f") return fixed(value, precision ?? 6, alternate);
  if (type === "e") return scientific(value, precision ?? 6, alternate);
  const places = Math.max(precision ?? 6, 1) - 1;
  const { exponent } = significant(value, places);
  const isPlain = exponent >= -4 && exponent <= (type === "" ? places - 1 : places);
  const text = isPlain ? fixed(value, places - exponent, alternate) : scientific(value, places, alternate);
  const short = alternate ? text : text.replace(/(\.\d*?)0*(?=e|$)/, (_, kept: string) => (kept === "." ? "" : kept));
  return type === "" && /^\d+$/.test(short) ? `${short}.0` : short;
}

const RADIX: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16, X: 16 };

export function integerDigits(value: bigint, type: string, alternate: boolean): { prefix: string; digits: string } {
  const digits = (value < 0n ? -value : value).toString(RADIX[type] ?? 10);
  return { prefix: alternate && RADIX[type] ? `0${type}` : "", digits: type === "X" ? digits.toUpperCase() : digits };
}

export function characterOf(code: bigint): string {
  return code >= 0n && code <= 0x10ffffn ? String.fromCodePoint(Number(code)) : fail(`${code} is not a character code`);
}
