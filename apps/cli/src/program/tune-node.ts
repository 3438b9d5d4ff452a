import { setFlagsFromString } from "node:v8";

/** V8 lets garbage pile up to several times what is live, which shows when millions of rows stream through. */
const TIGHT_HEAP = "--heap-growing-percent=20";

/** Settings for a process that is Weft's own. A program that uses the API keeps Node's. */
export function tuneNode(): void {
  setFlagsFromString(TIGHT_HEAP);
  // In a command of a few seconds, inlining costs the optimizer far more time than it saves.
  setFlagsFromString("--no-turbo-inlining");
  // Node 20 lacks it, and pg then loads the whole of `fetch` to find out where it runs.
  if (!("navigator" in globalThis)) Object.assign(globalThis, { navigator: { userAgent: "Node.js/20" } });
}

/** Nearly all that loading models makes stays alive, so collecting often would only cost time. */
export async function withRoomToGrow<T>(load: () => Promise<T>): Promise<T> {
  setFlagsFromString("--heap-growing-percent=150");
  return load().finally(() => setFlagsFromString(TIGHT_HEAP));
}
