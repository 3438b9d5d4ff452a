import { createHash } from "node:crypto";
import { canonicalJson } from "../model/json.ts";

/** 80 bits of SHA-256 over canonical JSON. Stored state depends on this staying as it is. */
export function digest(value: unknown): string {
  return createHash("sha256").update(canonicalJson(value)).digest("hex").slice(0, 20);
}

/** Twelve digits, for a name. */
export function shortDigest(value: unknown): string {
  return (BigInt(`0x${digest(value)}`) % 10n ** 12n).toString().padStart(12, "0");
}
