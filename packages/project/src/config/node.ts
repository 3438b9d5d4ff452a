import type { Json, SourceLocation, WeftError } from "@sqlweft/core";
import type { YamlPath } from "../files/yaml.ts";

export type Scalar = string | number | boolean | null;

interface Placed {
  /** Where its key is written. */
  readonly at: SourceLocation;
  readonly valueAt: SourceLocation;
}

export interface ScalarNode extends Placed {
  readonly type: "scalar";
  readonly value: Scalar;
  /** Before it was given a type, so that `007` can be a password. */
  readonly text: string;
  /** The `env_var` calls or the `SQLMESH__…` variable that gave it. */
  readonly fromEnvironment?: string | undefined;
  /** A template that could not be filled. It is an error only if the value is used. */
  readonly failure?: WeftError | undefined;
}

export interface ListNode extends Placed {
  readonly type: "list";
  readonly items: readonly ConfigNode[];
}

export interface MappingNode extends Placed {
  readonly type: "mapping";
  readonly entries: ReadonlyMap<string, ConfigNode>;
}

/** A configuration value that remembers where it came from, through any number of merges. */
export type ConfigNode = ScalarNode | ListNode | MappingNode;

export function mappingAt(at: SourceLocation, entries: Iterable<readonly [string, ConfigNode]> = []): MappingNode {
  return { type: "mapping", at, valueAt: at, entries: new Map(entries) };
}

export function fromPlain(value: unknown, at: SourceLocation): ConfigNode {
  if (Array.isArray(value)) return { type: "list", at, valueAt: at, items: value.map((item) => fromPlain(item, at)) };
  if (typeof value === "object" && value !== null) {
    return mappingAt(
      at,
      Object.entries(value).map(([key, item]) => [key, fromPlain(item, at)]),
    );
  }
  return { type: "scalar", at, valueAt: at, value: exactScalar(value, String(value)), text: String(value) };
}

/** A number that JSON would round or lose stays text. */
export function exactScalar(value: unknown, text: string): Scalar {
  if (value === null || typeof value === "boolean" || typeof value === "string") return value;
  if (typeof value !== "number" || !Number.isFinite(value)) return text;
  // YAML 1.1 reads 0501 as octal and 1.2 as decimal. It is most likely a code.
  if (/^[-+]?0\d/.test(text)) return text;
  const digitsOf = (number: string) =>
    number
      .replace(/e.*$/i, "")
      .replace(/\D/g, "")
      .replace(/^0+|0+$/g, "");
  return text.includes(".") && digitsOf(text) !== digitsOf(String(value)) ? text : value;
}

/** Text from outside the file is a number or a boolean only when no character would be lost. */
export function typedText(text: string): Scalar {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && text.replace(/\D/g, "").length <= 15 ? Number(text) : text;
}

export function isNull(node: ConfigNode): boolean {
  return node.type === "scalar" && node.value === null && !node.failure;
}

export function childOf(node: ConfigNode | undefined, step: string | number): ConfigNode | undefined {
  if (node?.type === "list") return node.items[Number(step)];
  return node?.type === "mapping" ? node.entries.get(String(step)) : undefined;
}

/** Those that have a value: `key:` with nothing after it is the same as no key. */
export function entriesOf(node: ConfigNode | undefined): [string, ConfigNode][] {
  return node?.type === "mapping" ? [...node.entries].filter(([, child]) => !isNull(child)) : [];
}

/** The node at `path`, or else its nearest parent. */
export function nearest(root: ConfigNode, path: YamlPath): ConfigNode {
  let node = root;
  for (const step of path) {
    const child = childOf(node, step);
    if (!child) break;
    node = child;
  }
  return node;
}

export function toJson(node: ConfigNode): Json {
  if (node.type === "list") return node.items.map(toJson);
  if (node.type === "mapping") return Object.fromEntries([...node.entries].map(([key, child]) => [key, toJson(child)]));
  if (node.failure) throw node.failure;
  return node.value;
}
