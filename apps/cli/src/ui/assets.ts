import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { WeftError } from "@sqlweft/core";
import { installation } from "../installation.ts";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

interface Asset {
  readonly type: string;
  readonly body: Buffer;
}

/** The built app, read once, so that no request's path ever reaches the file system. */
export function readAssets(): { find(path: string): Asset | undefined } {
  const directory = join(installation().root, "apps", "cli", "dist", "ui");
  if (!existsSync(directory)) {
    throw new WeftError("This copy of Weft has no web app.", { hint: "In a checkout, run `npm run build`." });
  }
  const read = (file: string): Asset => ({
    type: TYPES[extname(file)] ?? "application/octet-stream",
    body: readFileSync(join(directory, file)),
  });
  const page = read("index.html");
  const files = new Map(
    readdirSync(join(directory, "assets")).map((name) => [`/assets/${name}`, read(`assets/${name}`)]),
  );
  return { find: (path) => (path.startsWith("/assets/") ? files.get(path) : page) };
}
