import { existsSync } from "node:fs";
import { join } from "node:path";
import { type SourceLocation, WeftError } from "@sqlweft/core";
import { dump } from "js-yaml";
import type { ProjectConfig } from "../config/types.ts";
import { listFiles } from "../files/list.ts";
import { readText } from "../files/text.ts";
import { parseYaml } from "../files/yaml.ts";
import { isRecord } from "../models/value.ts";

const MAIN_FILES = ["external_models.yaml", "schema.yaml"] as const;

export interface ExternalEntry {
  readonly values: Readonly<Record<string, unknown>>;
  /** In lower case. Absent for an entry that holds on every gateway. */
  readonly gateway: string | undefined;
  readonly location: SourceLocation;
  locationOf(key: string): SourceLocation;
}

/** The file that `create_external_models` writes: the one in use, under either name. It may not exist yet. */
export function mainFile(root: string): string {
  return MAIN_FILES.find((file) => existsSync(join(root, file))) ?? MAIN_FILES[0];
}

export function externalFiles({ root, ignorePatterns }: ProjectConfig): string[] {
  const main = MAIN_FILES.filter((file) => existsSync(join(root, file)));
  return [...main, ...listFiles(root, "external_models", [".yaml", ".yml"], ignorePatterns)];
}

export function readEntries(root: string, file: string): ExternalEntry[] {
  const document = parseYaml(readText(join(root, file), file), file);
  const list = document.value ?? [];
  const hint = "Begin each table with `- name: schema.table`, and put its `columns` below.";
  if (!Array.isArray(list))
    throw new WeftError("This file must be a list of external models.", { location: document.locationOf([]), hint });
  return list.map((values: unknown, index) => {
    const location = document.locationOf([index]);
    if (!isRecord(values) || typeof values.name !== "string")
      throw new WeftError("This external model has no name.", { location, hint });
    const gateway = String(values.gateway ?? "").toLowerCase() || undefined;
    return { values, gateway, location, locationOf: (key) => document.locationOf([index, key]) };
  });
}

export function toYaml(entries: readonly Readonly<Record<string, unknown>>[]): string {
  return dump(entries, { lineWidth: -1, noRefs: true });
}
