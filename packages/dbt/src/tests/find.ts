import type { Problem, WeftError } from "@sqlweft/core";
import { attempt } from "../manifest/errors.ts";
import type { Manifest } from "../manifest/types.ts";
import type { Templates } from "../templates/index.ts";
import { readGenericTest, testEntries } from "./generic.ts";
import { type DataTest, parseTest } from "./parse.ts";
import { readSingularTest } from "./singular.ts";
import { standardTestParser } from "./standard.ts";
import type { WrittenTest } from "./types.ts";

export interface FoundTests {
  readonly tests: readonly DataTest[];
  readonly warnings: readonly Problem[];
  readonly errors: readonly WeftError[];
}

/** Both `graph` and the audits need them, and they are parsed once. */
const found = new WeakMap<Manifest, FoundTests>();

/** The enabled data tests of the project and its packages. */
export function findTests(manifest: Manifest, templates: Templates): FoundTests {
  const known = found.get(manifest);
  if (known) return known;
  const { setting } = manifest;
  const warnings: Problem[] = [];
  const errors: WeftError[] = [];
  const reading = { manifest, templates, warnings, parseOnce: standardTestParser() };
  const parse = (read: () => WrittenTest) => attempt(errors, () => parseTest(read(), reading)) ?? [];
  const generic = [...manifest.nodes.values()].flatMap((node) =>
    (attempt(errors, () => testEntries(node, setting)) ?? []).flatMap((entry) =>
      parse(() => readGenericTest(entry, setting)),
    ),
  );
  const singular = manifest.singularTests.flatMap((file) => parse(() => readSingularTest(file, manifest)));
  const result = { tests: [...generic, ...singular], warnings, errors };
  found.set(manifest, result);
  return result;
}
