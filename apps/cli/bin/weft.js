#!/usr/bin/env node
import { existsSync } from "node:fs";
import module from "node:module";

// Node 22 and later can keep compiled code between runs.
Reflect.get(module, "enableCompileCache")?.();
const bundle = new URL("../dist/main.js", import.meta.url);
if (existsSync(bundle)) {
  const { main } = await import(bundle.href);
  await main(process.argv.slice(2));
} else {
  console.error("Weft is not built yet.\n  Run `npm run build` in its checkout.");
  process.exitCode = 1;
}
