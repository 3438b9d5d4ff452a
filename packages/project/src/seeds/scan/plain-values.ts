// Each function takes a cell's bytes. If they are a plain spelling, which every engine reads as Weft does, it writes
// the value's one spelling to `out` at `to` and gives its end. That is never longer than the cell.

export const NOT_PLAIN = -1;

const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const LETTER_T = 0x54;
const LOWER_CASE = 0x20;
const DAYS = Uint8Array.of(0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31);
const [TRUE, FALSE] = [Buffer.from("true"), Buffer.from("false")];

const DATE_BYTES = 10;
const SECOND_BYTES = 19;
const MICROSECOND_BYTES = 26;

export interface NumberLimits {
  readonly isSigned: boolean;
  readonly wholeDigits: number;
  readonly keepsScale: boolean;
  readonly length: number;
  /** Without trailing zeros. Below zero, no point is allowed. */
  scale: number;
}

export function copyText(bytes: Buffer, start: number, end: number, out: Buffer, to: number): number {
  let next = to;
  for (let at = start; at < end; at++) out[next++] = bytes[at] ?? 0;
  return next;
}

/** Copies as it goes, and stops at the first byte that is no digit. */
function copyDigits(bytes: Buffer, start: number, end: number, out: Buffer, shift: number): number {
  let at = start;
  for (; at < end; at++) {
    const byte = bytes[at] ?? 0;
    if (byte < ZERO || byte > NINE) break;
    out[at + shift] = byte;
  }
  return at;
}

export function copyNumber(
  bytes: Buffer,
  start: number,
  end: number,
  out: Buffer,
  to: number,
  limits: NumberLimits,
): number {
  const shift = to - start;
  const isNegative = bytes[start] === MINUS;
  const first = isNegative ? start + 1 : start;
  if (end - start > limits.length || (isNegative && !limits.isSigned)) return NOT_PLAIN;
  out[to] = MINUS;
  const point = copyDigits(bytes, first, end, out, shift);
  const isBelowOne = bytes[first] === ZERO;
  if (point === first || point - first > limits.wholeDigits || (isBelowOne && point > first + 1)) return NOT_PLAIN;
  let last = end;
  if (point < end) {
    if (bytes[point] !== POINT || point + 1 === end) return NOT_PLAIN;
    if (copyDigits(bytes, point + 1, end, out, shift) < end) return NOT_PLAIN;
    out[point + shift] = POINT;
    while (bytes[last - 1] === ZERO) last--;
    if (last - point - 1 > limits.scale) return NOT_PLAIN;
    if (last === point + 1) last = point;
  }
  // An engine would keep the sign of a floating-point zero.
  if (isNegative && isBelowOne && last === point) return NOT_PLAIN;
  return (limits.keepsScale ? end : last) + shift;
}

export function copyBoolean(bytes: Buffer, start: number, end: number, out: Buffer, to: number): number {
  const word = end - start === TRUE.length ? TRUE : FALSE;
  if (end - start !== word.length) return NOT_PLAIN;
  for (let index = 0; index < word.length; index++) {
    const letter = (bytes[start + index] ?? 0) | LOWER_CASE;
    if (letter !== word[index]) return NOT_PLAIN;
    out[to + index] = letter;
  }
  return to + word.length;
}

/** 100 when they are not digits. */
function twoDigits(bytes: Buffer, at: number): number {
  const tens = (bytes[at] ?? 0) - ZERO;
  const ones = (bytes[at + 1] ?? 0) - ZERO;
  return tens < 0 || tens > 9 || ones < 0 || ones > 9 ? 100 : tens * 10 + ones;
}

/** Any day but 29 February. */
export function beginsWithDate(bytes: Buffer, start: number, end: number): boolean {
  if (end - start < DATE_BYTES || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return false;
  const century = twoDigits(bytes, start);
  const month = twoDigits(bytes, start + 5);
  const day = twoDigits(bytes, start + 8);
  const hasYear = century > 0 && century < 100 && twoDigits(bytes, start + 2) < 100;
  return hasYear && month <= 12 && day > 0 && day <= (DAYS[month] ?? 0);
}

export function copyDate(bytes: Buffer, start: number, end: number, out: Buffer, to: number): number {
  return end - start === DATE_BYTES && beginsWithDate(bytes, start, end)
    ? copyText(bytes, start, end, out, to)
    : NOT_PLAIN;
}

export function copyTimestamp(bytes: Buffer, start: number, end: number, out: Buffer, to: number): number {
  const length = end - start;
  if (length < SECOND_BYTES || length > MICROSECOND_BYTES || !beginsWithDate(bytes, start, end)) return NOT_PLAIN;
  const gap = bytes[start + DATE_BYTES];
  const hasMarks = (gap === SPACE || gap === LETTER_T) && bytes[start + 13] === COLON && bytes[start + 16] === COLON;
  const isClock =
    twoDigits(bytes, start + 11) < 24 && twoDigits(bytes, start + 14) < 60 && twoDigits(bytes, start + 17) < 60;
  if (!hasMarks || !isClock) return NOT_PLAIN;
  const point = start + SECOND_BYTES;
  let last = end;
  if (point < end) {
    if (bytes[point] !== POINT || point + 1 === end) return NOT_PLAIN;
    if (copyDigits(bytes, point + 1, end, out, to - start) < end) return NOT_PLAIN;
    while (bytes[last - 1] === ZERO) last--;
    if (last === point + 1) last = point;
  }
  const next = copyText(bytes, start, last, out, to);
  out[to + DATE_BYTES] = SPACE;
  return next;
}
