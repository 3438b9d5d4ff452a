import { WeftError } from "@sqlweft/core";
import type { Manifest, Node, SourceCall } from "../../manifest/types.ts";
import type { Frozen } from "../types.ts";
import type { Reach } from "./reach.ts";
import { refKey, sourceKey } from "./stored.ts";

/** A parent as `ref` needs it: its name, and the config that decides how it is read. */
function slimmed({
  template: _text,
  properties: _entry,
  description: _words,
  extra: _more,
  config,
  ...node
}: Node): Node {
  const { materialized, event_time } = config;
  return { ...node, config: { materialized, event_time }, columns: {}, dependsOn: [], refs: [], sources: [] };
}

const slimParents = new WeakMap<Node, Node>();

function asParent(node: Node): Node {
  const parent = slimParents.get(node) ?? slimmed(node);
  slimParents.set(node, parent);
  return parent;
}

export function parentsOf(node: Node, manifest: Manifest, parts: readonly Frozen[]): Record<string, Node> {
  const callers = [node, ...parts.map(({ parsed }) => parsed)];
  const found: Record<string, Node> = {};
  const add = (key: string, parent: Node | "disabled") => {
    if (parent !== "disabled") found[key] = asParent(parent);
  };
  for (const { refs } of callers) for (const call of refs) add(refKey(call), manifest.ref(call, node));
  for (const { sources } of callers) for (const call of sources) add(sourceKey(call), manifest.source(call, node));
  return found;
}

/** Unlike `ref`, dbt lets `source` stand in a branch that parsing does not take, such as a loop over `graph.sources`. */
export function sourcesIn(reach: Reach, node: Node, manifest: Manifest): Record<string, Node> {
  const calls: SourceCall[] = [...reach.sources];
  if (reach.computesSources && reach.keys.has("graph")) {
    for (const { sourceName, name } of manifest.nodes.values()) {
      if (sourceName !== undefined) calls.push({ source: sourceName, table: name });
    }
  }
  const found: Record<string, Node> = {};
  for (const call of calls) {
    try {
      const parent = manifest.source(call, node);
      if (parent !== "disabled") found[sourceKey(call)] = asParent(parent);
    } catch (error) {
      // The branch may never be taken.
      if (!(error instanceof WeftError)) throw error;
    }
  }
  return found;
}
