import { setTimeout as sleep } from "node:timers/promises";
import { readReport } from "./errors.ts";

const DEFAULT_WAIT_SECONDS = 5;
const RETRY_MS = 50;

export function isFileInUse(error: unknown): boolean {
  return /Could not set lock|being used by another process|already open in/i.test(readReport(error).message);
}

/** Waits a little for a file that another process has, as the web app does for the length of a request. */
export async function whenFree<T>(open: () => Promise<T>): Promise<T> {
  const asked = Number.parseFloat(process.env.WEFT_DUCKDB_LOCK_WAIT ?? "");
  const deadline = performance.now() + 1000 * (Number.isNaN(asked) ? DEFAULT_WAIT_SECONDS : asked);
  for (;;) {
    try {
      return await open();
    } catch (error) {
      if (!isFileInUse(error) || performance.now() >= deadline) throw error;
      await sleep(RETRY_MS);
    }
  }
}
