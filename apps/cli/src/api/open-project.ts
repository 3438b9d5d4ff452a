// Apart from open.ts, whose types name the workspace and so must not be reached from the public ones.
import { openWorkspace, projectOf } from "./open.ts";
import type { OpenOptions, Project } from "./types.ts";

/** Reads a project's configuration. Call `close` when done, to give up its connections. */
export async function openProject(options: OpenOptions = {}): Promise<Project> {
  return projectOf(await openWorkspace(options), options);
}
