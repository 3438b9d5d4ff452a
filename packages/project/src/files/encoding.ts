export type UnicodeEncoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

// UTF-32LE's mark begins with UTF-16LE's, so it comes first.
const BYTE_ORDER_MARKS: readonly (readonly [UnicodeEncoding, readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The encoding that a file's first bytes prove, by a byte-order mark or by UTF-16's zero bytes. */
export function markedEncoding(head: Uint8Array): UnicodeEncoding | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => head[index] === byte));
  if (marked) return marked[0];
  const sample = head.subarray(0, 256);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > sample.length / 8 && even * 8 <= odd) return "utf-16le";
  if (even > sample.length / 8 && odd * 8 <= even) return "utf-16be";
  return undefined;
}
