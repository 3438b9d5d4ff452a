// The directory in which an export is made. It lies beside the target, since a rename cannot leave its file system.
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
} from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { digest } from "@sqlweft/core";

export interface Staging {
  readonly fresh: string;
  readonly scratch: string;
  /** What the swap sets aside. If the target is missing, it is put back. */
  readonly old: string;
  remove(): void;
}

/** A process id means something only on its own machine. */
const prefixFor = (target: string) => `.weft-export-${digest([basename(target), hostname()]).slice(0, 8)}-`;

export function openStaging(target: string): Staging {
  mkdirSync(dirname(target), { recursive: true });
  const directory = mkdtempSync(join(dirname(target), `${prefixFor(target)}${process.pid}-`));
  return {
    fresh: join(directory, "fresh"),
    scratch: join(directory, "scratch"),
    old: join(directory, "old"),
    remove: () => remove(directory, target),
  };
}

/** Clears up after exports to this target that were killed. */
export function removeAbandoned(target: string): void {
  const [parent, prefix] = [dirname(target), prefixFor(target)];
  for (const name of existsSync(parent) ? readdirSync(parent) : []) {
    const pid = name.startsWith(prefix) ? /^\d+/.exec(name.slice(prefix.length))?.[0] : undefined;
    if (pid !== undefined && !isRunning(Number(pid))) remove(join(parent, name), target);
  }
}

function remove(directory: string, target: string): void {
  const old = join(directory, "old");
  if (existsSync(old) && !existsSync(target)) renameSync(old, target);
  rmSync(directory, { recursive: true, force: true });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return !(error instanceof Error && "code" in error && error.code === "ESRCH");
  }
}

/** Or a power cut could leave the new name on a file whose bytes never reached the disk. */
export function flush(file: string): void {
  const descriptor = openSync(file, "r+");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
