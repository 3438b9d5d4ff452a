import type { Configuration, ProjectConfig } from "../config/types.ts";

// Apart from the worker's code, which a project without Python never loads.
const running = new WeakMap<ProjectConfig, () => Promise<void>>();

export function stopWith(project: ProjectConfig, stop: () => Promise<void>): void {
  running.set(project, stop);
}

/** Ends the Python processes of these projects, and fails what they were doing. A later call starts a new one. */
export async function stopPython({ projects }: Pick<Configuration, "projects">): Promise<void> {
  await Promise.all(projects.map((project) => running.get(project)?.()));
}
