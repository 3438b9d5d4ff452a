// Keeps other sites, and other users of this machine, away from the API.
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { Refusal } from "./failures.ts";

/** Any port, because a tunnel may change it. A name that someone has pointed at 127.0.0.1 does not pass. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const POLICY = [
  "default-src 'none'",
  ...["script", "style", "img", "font", "connect"].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
];

export const SAFETY_HEADERS = {
  "content-security-policy": POLICY.join("; "),
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cache-control": "no-store",
};

export function checkSender({ headers: { host = "", origin } }: IncomingMessage): void {
  if (!LOCAL_HOST.test(host)) throw new Refusal(403, "Weft answers only as 127.0.0.1 or localhost.");
  if (origin !== undefined && origin !== `http://${host}`) throw new Refusal(403, "Weft answers only its own pages.");
}

export function checkToken({ headers: { authorization = "" } }: IncomingMessage, token: string): void {
  const digest = (text: string) => createHash("sha256").update(text).digest();
  if (timingSafeEqual(digest(authorization), digest(`Bearer ${token}`))) return;
  throw new Refusal(401, "The token is missing, or from another launch.", "Open the address that `weft ui` printed.");
}
