import { locate, type SourceLocation, WeftError } from "@sqlweft/core";
import {
  CORE_SCHEMA,
  constructFromEvents,
  defineScalarTag,
  intCoreTag,
  mergeTag,
  parseEvents,
  YAMLException,
} from "js-yaml";
import { checkAliases, MAX_YAML_DEPTH } from "./yaml-aliases.ts";
import { findPosition, indexPositions, type Position, type YamlPath } from "./yaml-positions.ts";
import { parseAnyIndentation, pythonTags } from "./yaml-python.ts";

export type { YamlPath };

export interface YamlDocument {
  /** Null for an empty file. Dates stay text, and integers past 2^53 are `bigint`. */
  readonly value: unknown;
  /** Where the key or list item is written, or else its nearest parent. */
  locationOf(path: YamlPath): SourceLocation;
  /** Where the value's own text begins, inside any quotes. */
  valueLocationOf(path: YamlPath): SourceLocation;
  /** A scalar as written, before it is given a type: `1.10` or `007`. */
  textOf(path: YamlPath): string | undefined;
  /** Whether a scalar is written without quotes, as a date is. */
  isBare(path: YamlPath): boolean;
}

export interface YamlOptions {
  /** Scalars are YAML 1.1's (`yes`, `1_000`), the last of two equal keys wins, and quotes and brackets need no indentation. */
  readonly asPython?: boolean | undefined;
}

/** Errors never quote the file, which may hold secrets. */
export function parseYaml(written: string, file: string, { asPython = false }: YamlOptions = {}): YamlDocument {
  const { text, events, value } = parse(written, file, asPython);
  let root: Position | undefined;
  let lineStarts: number[] | undefined;

  function find(path: YamlPath) {
    root ??= indexPositions(text, events);
    return findPosition(root, path);
  }

  function at(offset: number | undefined): SourceLocation {
    if (offset === undefined) return { file };
    lineStarts ??= [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
    const index = lineIndex(lineStarts, offset);
    return { file, line: index + 1, column: [...text.slice(lineStarts[index], offset)].length + 1 };
  }

  function locationOf(path: YamlPath): SourceLocation {
    const { position } = find(path);
    return at(position.key ?? position.value);
  }

  return {
    value,
    locationOf,
    valueLocationOf: (path) => (find(path).exact ? at(find(path).position.value) : locationOf(path)),
    textOf: (path) => (find(path).exact ? find(path).position.text : undefined),
    isBare: (path) => find(path).position.isBare === true,
  };
}

function lineIndex(lineStarts: readonly number[], offset: number): number {
  let [low, high] = [0, lineStarts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((lineStarts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function parse(written: string, file: string, asPython: boolean) {
  try {
    const { text, events } = asPython
      ? parseAnyIndentation(written)
      : { text: written, events: parseEvents(written, { maxDepth: MAX_YAML_DEPTH }) };
    checkAliases(text, file, events);
    const schema = CORE_SCHEMA.withTags(mergeTag, ...(asPython ? pythonTags() : [exactIntegerTag()]));
    // The parser's own limit on merged keys is low, and checkAliases has counted them.
    const options = { source: text, schema, maxTotalMergeKeys: -1, json: asPython };
    const [value = null, ...others] = constructFromEvents(events, options);
    if (others.every((other) => other === null)) return { text, events, value };
  } catch (error) {
    throw error instanceof YAMLException ? syntaxError(error, written, file) : error;
  }
  throw new WeftError("This file holds more than one YAML document.", {
    location: { file },
    hint: "Remove the `---` line between them.",
  });
}

function exactIntegerTag() {
  return defineScalarTag<number | bigint>(intCoreTag.tagName, {
    ...intCoreTag,
    resolve(source, isExplicit, tagName) {
      const value = intCoreTag.resolve(source, isExplicit, tagName);
      return typeof value === "number" && !Number.isSafeInteger(value) ? BigInt(source) : value;
    },
  });
}

function syntaxError({ reason, mark }: YAMLException, text: string, file: string): WeftError {
  const location = { file, line: mark && mark.line + 1, column: mark && mark.column + 1 };
  if (reason.includes("maxDepth")) {
    return new WeftError(`Values are nested more than ${MAX_YAML_DEPTH} deep here.`, {
      location,
      hint: "Look for brackets that are not closed, or make the value flatter.",
    });
  }
  // These reasons repeat the text, and a password that begins with `*` or `!` gives them.
  if (/alias|anchor|\btag\b/.test(reason)) {
    return new WeftError("This is not valid YAML: it has an alias, anchor or tag that cannot be used.", {
      location,
      hint: "Put quotes around a value that begins with *, & or !.",
    });
  }
  const pasted = /^```|(?<=^[ \w-]*:?)\u00a0/m.exec(text);
  if (pasted) {
    const what = pasted[0] === "```" ? "a Markdown code fence" : "a no-break space";
    return new WeftError(`This is not valid YAML: it has ${what}.`, {
      location: locate({ file }, text, pasted.index),
      hint: pasted[0] === "```" ? "Remove the lines of backticks." : "Type an ordinary space in its place.",
    });
  }
  // The parser often blames something else on a line that a tab begins.
  if (/\btab/.test(reason) || (mark && /^ *\t/.test(text.split("\n", mark.line + 1).at(-1) ?? ""))) {
    return new WeftError("This is not valid YAML: it is indented with a tab.", {
      location,
      hint: "Indent with spaces.",
    });
  }
  const hint = /duplicate/.test(reason)
    ? "Keep one of the two."
    : "Check the indentation here and just above, and put quotes around a value that holds `: ` or begins with a symbol.";
  return new WeftError(`This is not valid YAML: ${reason}.`, { location, hint });
}
