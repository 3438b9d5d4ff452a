import { WeftError } from "@sqlweft/core";
import { type ConfigNode, childOf, isNull } from "./node.ts";

const ADDED_LISTS = ["ignore_patterns", "before_all", "after_all"];

/** Mappings merge key by key, and any other value of `upper` replaces that of `lower`. */
export function merge(lower: ConfigNode | undefined, upper: ConfigNode, path: readonly string[] = []): ConfigNode {
  if (!lower) return upper;
  if (isNull(upper)) return lower;
  if (lower.type === "list" && upper.type === "list" && ADDED_LISTS.includes(path.join("."))) {
    return { ...lower, items: [...lower.items, ...upper.items] };
  }
  if (lower.type !== "mapping" || upper.type !== "mapping" || changesEngine(lower, upper, path)) return upper;
  const entries = new Map(lower.entries);
  for (const [key, child] of upper.entries) entries.set(key, merge(entries.get(key), child, [...path, key]));
  return { ...lower, entries };
}

/** One engine's keys mean nothing to another. */
function changesEngine(lower: ConfigNode, upper: ConfigNode, path: readonly string[]): boolean {
  const [before, after] = [childOf(lower, "type"), childOf(upper, "type")];
  if (!path.at(-1)?.endsWith("connection") || before?.type !== "scalar" || after?.type !== "scalar") return false;
  return before.text.toLowerCase() !== after.text.toLowerCase();
}

/** Names of gateways and variables are the same in any case, so they are lowered before layers meet. */
export function foldNames(node: ConfigNode, path: readonly string[] = []): ConfigNode {
  if (node.type !== "mapping") return node;
  const place = path.map((step, index) => (index === 1 && path[0] === "gateways" ? "*" : step)).join(".");
  const folds = ["gateways", "variables", "gateways.*.variables"].includes(place);
  const entries = new Map<string, ConfigNode>();
  for (const [key, child] of node.entries) {
    const name = folds ? key.toLowerCase() : key;
    if (entries.has(name)) {
      throw new WeftError(`\`${path.join(".")}\` has \`${name}\` twice: these names are the same in any case.`, {
        location: child.at,
        hint: "Rename or remove one of them.",
      });
    }
    entries.set(name, foldNames(child, [...path, name]));
  }
  return { ...node, entries };
}
