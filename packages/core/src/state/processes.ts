import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";

/** The database's clock, which all rivals share. */
export const DATABASE_NOW = "CAST(EXTRACT(EPOCH FROM CURRENT_TIMESTAMP) * 1000 AS BIGINT)";

export interface ProcessIdentity {
  readonly pid: number;
  /** Processes with the same value can see each other's ids. */
  readonly processSpace: string;
}

function processSpace(): string {
  try {
    return `${readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim()} ${readlinkSync("/proc/self/ns/pid")}`;
  } catch {
    return hostname();
  }
}

export function thisProcess(): ProcessIdentity {
  return { pid: process.pid, processSpace: processSpace() };
}

/** Spares the wait for expiry after a kill on this machine. */
export function isKnownDead(other: ProcessIdentity): boolean {
  if (other.processSpace !== processSpace()) return false;
  try {
    process.kill(other.pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}
