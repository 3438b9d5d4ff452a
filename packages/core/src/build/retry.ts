import { setTimeout as sleep } from "node:timers/promises";
import { EngineError } from "../engine/contract.ts";
import { throwIfCancelled } from "../environment/leases.ts";
import type { Services } from "../services.ts";

const PAUSES_MS = [100, 500, 2000, 5000];

/**
 * Repeats a transaction that lost a race or its connection. After a lost connection it may have committed, so `work`
 * must be harmless to repeat, or look for its receipt first.
 */
export async function withRetries<T>({ emit, signal }: Services, work: () => Promise<T>): Promise<T> {
  let wasConnected = false;
  for (let attempt = 0; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      const pause = PAUSES_MS[attempt];
      if (!(error instanceof EngineError) || pause === undefined) throw error;
      wasConnected ||= error.reason === "connectionLost";
      const passing = ["contention", "connectionLost", ...(wasConnected ? ["unreachable"] : [])];
      if (!passing.includes(error.reason)) throw error;
      emit({ type: "warning", message: `${error.message.replace(/\.$/, "")}. Trying again.` });
      await sleep(pause, undefined, { signal }).catch(() => throwIfCancelled(signal));
    }
  }
}
