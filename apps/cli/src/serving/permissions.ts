import { chmodSync, chownSync, statSync } from "node:fs";

/** The app that could read the old export must be able to read the new one, and nobody more. */
export function inheritPermissions(old: string, fresh: string): void {
  const stats = statSync(old, { throwIfNoEntry: false });
  if (!stats) return;
  // Only root may give a file away, and others may choose only among their own groups.
  for (const owner of [stats.uid, -1]) {
    try {
      chownSync(fresh, owner, stats.gid);
      break;
    } catch {}
  }
  chmodSync(fresh, stats.mode & 0o7777);
}
