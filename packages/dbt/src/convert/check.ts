import { leavesOf, sortModels, WeftError } from "@sqlweft/core";
import { loadConfiguration, loadProject } from "@sqlweft/project";
import type { Environment } from "../manifest/types.ts";
import type { Conversion } from "./conversion.ts";
import { writeFiles } from "./output.ts";

/** Loads the result from `directory`, and notes what stops it that no note has said yet. */
export async function checkResult(
  { files, notes, defaultCatalog }: Conversion,
  directory: string,
  env: Environment,
): Promise<void> {
  writeFiles(directory, files);
  const texts = [...files.values()].filter((content) => typeof content === "string");
  const named = texts.flatMap((text) =>
    [...text.matchAll(/env_var\(\s*['"](\w+)['"]\s*\)/g)].map(([, name]) => [name, "7"]),
  );
  const known = new Set(
    notes.filter(({ level, message }) => level === "fix" && !message.includes("not copied")).map(({ file }) => file),
  );
  try {
    const configuration = await loadConfiguration({
      paths: [directory],
      env: { ...Object.fromEntries(named), ...env },
    });
    sortModels((await loadProject(configuration, { defaultCatalog, catalogOf: () => defaultCatalog })).models);
  } catch (error) {
    if (!(error instanceof WeftError)) throw error;
    for (const { message, hint = "Correct it there.", location } of leavesOf(error)) {
      if (known.has(location?.file) || message.includes("FIXME")) continue;
      const file = location && [location.file, location.line ?? []].flat().join(":");
      notes.push({ level: "fix", message: `The result does not load. ${message}`, hint, file });
    }
  }
}
