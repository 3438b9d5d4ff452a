import { hash } from "node:crypto";
import { canonicalJson } from "../model/json.ts";

/** 80 bits of SHA-256 over canonical JSON. Stored state depends on this staying as it is. */
export function digest(value: unknown): string {
  return hash("sha256", canonicalJson(value)).slice(0, 20);
}

/** Twelve digits, for a name. */
export function shortDigest(value: unknown): string {
  return (BigInt(`0x${digest(value)}`) % 10n ** 12n).toString().padStart(12, "0");
}
