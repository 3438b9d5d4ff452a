import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { type Model, WeftError } from "@sqlweft/core";
import { splitName } from "@sqlweft/sql";
import { isTestFileName, TESTS_FOLDER } from "../files.ts";
import type { CreatedTest, CreateTestOptions } from "../types.ts";

/** The new test's name and file. It refuses a file that `weft test` would not find. */
export function chooseTarget(root: string, model: Model, options: CreateTestOptions): CreatedTest {
  const name = options.name ?? `test_${splitName(model.name).name}`;
  const path = options.path ?? `${name.startsWith("test") ? "" : "test_"}${name.replace(/[^\p{L}\p{N}_-]/gu, "_")}`;
  const absolute = resolve(root, TESTS_FOLDER, /\.ya?ml$/i.test(path) ? path : `${path}.yaml`);
  const file = relative(root, absolute).replaceAll(sep, "/");
  if (!file.startsWith(`${TESTS_FOLDER}/`) || !isTestFileName(file)) {
    throw new WeftError(`A test in ${file} would never run.`, {
      hint: `Give a path inside ${TESTS_FOLDER}/ whose file name begins with "test".`,
    });
  }
  if (!options.overwrite && existsSync(absolute)) {
    throw new WeftError("This file exists already.", {
      location: { file },
      hint: "Choose another with --path, or replace it with --overwrite.",
    });
  }
  return { name, file };
}

export function writeTarget(root: string, file: string, text: string, { overwrite }: CreateTestOptions): void {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), text, { flag: overwrite ? "w" : "wx" });
}
