import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findChromium } from "../../scripts/lib/chromium.mjs";
import type { RunningApp } from "../src/web-app.ts";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

let launched: Promise<Browser> | undefined;
afterAll(async () => (await launched)?.close());

/** Opens the app's launch address. The test fails if the page throws, breaks its policy or asks another host. */
export async function openApp({ url, origin }: RunningApp): Promise<Page> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("There is no Chromium on PATH. Run `node scripts/install-chromium.mjs`.");
  launched ??= chromium.launch({ executablePath, args: FLAGS });
  const context = await (await launched).newContext({
    baseURL: origin,
    viewport: { width: 1440, height: 900 },
    reducedMotion: "reduce",
  });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => /Content Security Policy|Trusted/.test(message.text()) && faults.push(message.text()),
  );
  page.on("request", (request) => request.url().startsWith(`${origin}/`) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}
