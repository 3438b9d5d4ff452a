import { type ConnectionConfig, type Json, suggest, WeftError } from "@sqlweft/core";
import { type ConfigNode, childOf, entriesOf, isNull, mappingAt, toJson } from "./node.ts";

export function gatewayNames(root: ConfigNode): string[] {
  const gateways = childOf(root, "gateways");
  return gateways?.type === "mapping" ? [...gateways.entries.keys()] : [];
}

/** `--gateway`, or else `default_gateway`, or else the first. Empty when there are none. */
export function chooseGateway(root: ConfigNode, asked: string | undefined): string {
  const names = gatewayNames(root);
  const preset = childOf(root, "default_gateway");
  const presetName = preset?.type === "scalar" && toJson(preset) !== null ? preset.text : undefined;
  const name = (asked || presetName)?.toLowerCase();
  if (!name) return names[0] ?? "";
  if (names.includes(name)) return name;
  // A misspelt or malformed `gateways` is the better thing to report, and validation does that.
  if (names.length === 0) return name;
  throw unknownGateway(root, name, asked);
}

export function unknownGateway(root: ConfigNode, name: string, asked: string | undefined): WeftError {
  const names = gatewayNames(root);
  const similar = suggest(name, names);
  const choices = names.length > 0 ? `The gateways are ${names.join(", ")}.` : "Add it under `gateways`.";
  return new WeftError(`There is no gateway named \`${name}\`.`, {
    location: asked ? (childOf(root, "gateways") ?? root).at : childOf(root, "default_gateway")?.valueAt,
    hint: similar ? `Did you mean \`${similar}\`?` : choices,
  });
}

/** Drops what could not be filled in other gateways and in notifications, so that nobody needs all their passwords. */
export function withoutIdleFailures(root: ConfigNode, gateway: string): ConfigNode {
  if (root.type !== "mapping") return root;
  const entries = new Map(root.entries);
  for (const [key, node] of root.entries) {
    if (key === "notification_targets" || key === "users") entries.set(key, withoutFailures(node));
    if (key !== "gateways" || node.type !== "mapping") continue;
    const kept = [...node.entries].map(([name, own]) => [name, name === gateway ? own : withoutFailures(own)] as const);
    entries.set(key, mappingAt(node.at, kept));
  }
  return { ...root, entries };
}

function withoutFailures(node: ConfigNode): ConfigNode {
  const failed = (child: ConfigNode | undefined) => child?.type === "scalar" && child.failure !== undefined;
  if (node.type === "scalar") return node;
  if (node.type === "list") return { ...node, items: node.items.filter((item) => !failed(item)).map(withoutFailures) };
  const usable = [...node.entries].filter(([, child]) => !failed(child) && !failed(childOf(child, "type")));
  return { ...node, entries: new Map(usable.map(([key, child]) => [key, withoutFailures(child)])) };
}

const ALWAYS_TEXT = /password|passphrase|secret$|token$|key$|^(key_id|user|username|database|host|account|role|path)$/;

export function readConnection(node: ConfigNode | undefined, baseDirectory: string): ConnectionConfig | undefined {
  if (!node || isNull(node)) return undefined;
  const { type, ...options } = Object.fromEntries(
    entriesOf(node).map(([key, child]) => [key, optionValue(key, child)]),
  );
  return {
    type: String(type).trim().toLowerCase(),
    options,
    baseDirectory,
    locationOf: (key) => ((key !== undefined && childOf(node, key)) || node).at,
  };
}

function optionValue(key: string, node: ConfigNode): Json {
  if (node.type === "list") return node.items.map((item) => optionValue(key, item));
  if (node.type === "mapping") {
    return Object.fromEntries(entriesOf(node).map(([name, child]) => [name, optionValue(name, child)]));
  }
  const value = toJson(node);
  return value !== null && ALWAYS_TEXT.test(key) ? node.text : value;
}
