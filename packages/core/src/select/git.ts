import { realpath } from "node:fs/promises";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { WeftError } from "../errors.ts";

/** Tells whether a file under `root` differs from where the work tree branched off `revision`, or is untracked. */
export async function changedSince(revision: string, root: string): Promise<(file: string) => boolean> {
  const run = promisify((await import("node:child_process")).execFile);
  const git = async (cwd: string, hint: string, ...args: string[]) => {
    try {
      return (await run("git", args, { cwd, maxBuffer: Infinity })).stdout;
    } catch (error) {
      const { code, stderr } = error as { code?: unknown; stderr?: string };
      const reason = code === "ENOENT" ? "git is not installed" : stderr?.trim() || "it shares no history with HEAD";
      throw new WeftError(`Cannot select git:${revision}: ${reason}`, { hint, cause: error });
    }
  };
  const directory = await realpath(root);
  const needsRepository = "The git: selector needs git, and a project inside a repository.";
  const top = resolve(directory, (await git(directory, needsRepository, "rev-parse", "--show-cdup")).trim());
  const needsRevision = "Name a branch, tag or commit that this clone has; a shallow clone may need git fetch.";
  const base = (await git(top, needsRevision, "merge-base", "--", revision, "HEAD")).trim();
  const lists = await Promise.all([
    git(top, needsRevision, "diff", "--name-only", "--no-renames", "-z", base, "--"),
    git(top, needsRepository, "ls-files", "--others", "--exclude-standard", "-z"),
  ]);
  const changed = new Set(lists.flatMap((list) => list.split("\0")).map((file) => resolve(top, file)));
  return (file) => changed.has(resolve(directory, file));
}
