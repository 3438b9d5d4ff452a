import { basename } from "node:path";
import type { Configuration, ProjectConfig } from "../config/types.ts";
import { listFiles } from "../files/list.ts";

export const TESTS_FOLDER = "tests";

export interface TestFile {
  readonly project: ProjectConfig;
  /** Relative to the project's root. */
  readonly file: string;
}

/** Other YAML files in the folder may hold rows. */
export function isTestFileName(path: string): boolean {
  return /^test.*\.ya?ml$/i.test(basename(path));
}

export function findTestFiles({ projects }: Configuration): TestFile[] {
  return projects.flatMap((project) =>
    listFiles(project.root, TESTS_FOLDER, [".yaml", ".yml"], project.ignorePatterns)
      .filter(isTestFileName)
      .map((file) => ({ project, file })),
  );
}
