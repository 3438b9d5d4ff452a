import { setTimeout as sleep } from "node:timers/promises";
import { WeftError } from "../errors.ts";
import type { Services } from "../services.ts";
import type { Lease, LeaseClaims } from "../state/store.ts";
import type { TableKey } from "../state/types.ts";

/** Exclusive: only its holder may change the environment. */
export const environmentClaim = (name: string) => `environment:${name}`;
/** Exclusive: only its holder may write to the table or change its record. */
export const writeClaim = (key: TableKey) => `write:${key}`;
/** Shared by whoever needs the table to stay, and exclusive for the janitor. */
export const keepClaim = (key: TableKey) => `keep:${key}`;
/** Shared by plans that store snapshots, and exclusive for the janitor. */
export const SNAPSHOTS_CLAIM = "snapshots";

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 2000;

/** Runs `work` under a lease, waiting for rivals to finish first. */
export async function withLease<T>(
  services: Services,
  purpose: string,
  claims: LeaseClaims,
  work: (lease: Lease) => Promise<T>,
): Promise<T> {
  return holding(await waitForRivals<Lease>(services, () => services.state.tryLease(purpose, claims)), work);
}

/** Tries again for as long as someone is in the way. */
export async function waitForRivals<T extends object>(
  { settings, emit, signal }: Services,
  tryOnce: () => Promise<T | { readonly heldBy: string }>,
): Promise<T> {
  const deadline = Date.now() + settings.maxWaitSeconds * 1000;
  const longestPause = Math.min(LONGEST_PAUSE_MS, settings.checkIntervalSeconds * 1000);
  let announced: string | undefined;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, longestPause)) {
    const attempt = await tryOnce();
    if (!("heldBy" in attempt)) return attempt;
    if (Date.now() >= deadline) {
      throw new WeftError(`Gave up waiting for ${attempt.heldBy}.`, {
        hint: "Try again when it has finished, or raise run.environment_check_max_wait.",
      });
    }
    if (announced !== attempt.heldBy) emit({ type: "waiting", holder: attempt.heldBy });
    announced = attempt.heldBy;
    await sleep(pause, undefined, { signal }).catch(() => throwIfCancelled(signal));
  }
}

export async function holding<T>(lease: Lease, work: (lease: Lease) => Promise<T>): Promise<T> {
  try {
    return await work(lease);
  } finally {
    // A lease that cannot be released expires by itself, and must not hide how the work went.
    await lease.release().catch(() => {});
  }
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  throw new WeftError("Cancelled.", { hint: "What had finished is recorded. Run the command again to go on." });
}
