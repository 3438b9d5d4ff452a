import { join } from "node:path";
import { locate, WeftError } from "@sqlweft/core";
import type { ProjectConfig } from "../config/types.ts";
import { listFiles } from "../files/list.ts";
import { readText } from "../files/text.ts";

const FEATURES = [
  {
    folder: "models",
    extension: ".py",
    marker: /(?<=^[ \t]*)@(\w+\.)*model\s*\(/m,
    message: "Python models are not supported.",
    hint: "Write this model in SQL or TypeScript, or leave the file out with ignore_patterns.",
  },
  {
    folder: "metrics",
    extension: ".sql",
    marker: /(?<=^[ \t]*)METRIC\s*\(/im,
    message: "Metrics are not supported.",
    hint: "Leave them out with `ignore_patterns: ['metrics/**']`.",
  },
];

/** Files that define something which cannot be loaded. Passing over them would drop it from the environment unseen. */
export function findUnsupportedFiles({ root, ignorePatterns }: ProjectConfig): WeftError[] {
  return FEATURES.flatMap(({ folder, extension, marker, message, hint }) =>
    listFiles(root, folder, [extension], ignorePatterns).flatMap((file) => {
      const text = readText(join(root, file), file);
      const offset = text.search(marker);
      return offset < 0 ? [] : [new WeftError(message, { location: locate({ file }, text, offset), hint })];
    }),
  );
}
