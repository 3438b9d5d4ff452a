import { join } from "node:path";
import { locate, WeftError } from "@sqlweft/core";
import type { ProjectConfig } from "../config/types.ts";
import { listFiles } from "../files/list.ts";
import { readText } from "../files/text.ts";

/** Files that define something which cannot be loaded. Passing over them would drop it from the environment unseen. */
export function findUnsupportedFiles({ root, ignorePatterns }: ProjectConfig): WeftError[] {
  return listFiles(root, "metrics", [".sql"], ignorePatterns).flatMap((file) => {
    const text = readText(join(root, file), file);
    const offset = text.search(/(?<=^[ \t]*)METRIC\s*\(/im);
    if (offset < 0) return [];
    const hint = "Leave them out with `ignore_patterns: ['metrics/**']`.";
    return [new WeftError("Metrics are not supported.", { location: locate({ file }, text, offset), hint })];
  });
}
