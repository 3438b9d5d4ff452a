import { setFlagsFromString } from "node:v8";

/** Settings for a process that is Weft's own. A program that uses the API keeps Node's. */
export function tuneNode(): void {
  // V8 lets garbage pile up to several times what is live, which shows when millions of rows stream through.
  setFlagsFromString("--heap-growing-percent=20");
  // In a command of a few seconds, inlining costs the optimizer far more time than it saves.
  setFlagsFromString("--no-turbo-inlining");
  // Node 20 lacks it, and pg then loads the whole of `fetch` to find out where it runs.
  if (!("navigator" in globalThis)) Object.assign(globalThis, { navigator: { userAgent: "Node.js/20" } });
}
