import type { Json } from "@sqlweft/core";
import type { YamlDocument, YamlPath } from "../../files/yaml.ts";
import { readMoment } from "./moments.ts";

/** A scalar keeps its text, so that no digit is lost. */
export interface Scalar {
  readonly kind: "text" | "integer" | "float" | "boolean" | "date" | "timestamp" | "timestamptz";
  readonly text: string;
  /** CSV cannot say whether `1` is a number or text, so there `kind` is a guess. */
  readonly isGuess?: boolean;
}

export type Value =
  | null
  | Scalar
  | { readonly kind: "list"; readonly items: readonly Value[] }
  | { readonly kind: "mapping"; readonly entries: ReadonlyMap<string, Value> };

export const INTEGER = /^[-+]?\d+$/;
export const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export function isScalar(value: Value): value is Scalar {
  return value !== null && "text" in value;
}

export function valueAt(document: YamlDocument, path: YamlPath, raw: unknown): Value {
  if (raw === null || raw === undefined) return null;
  if (Array.isArray(raw)) return { kind: "list", items: raw.map((item, i) => valueAt(document, [...path, i], item)) };
  if (typeof raw === "object") {
    const entries = Object.entries(raw).map(([key, item]) => [key, valueAt(document, [...path, key], item)] as const);
    return { kind: "mapping", entries: new Map(entries) };
  }
  if (typeof raw === "boolean") return { kind: "boolean", text: String(raw) };
  if (typeof raw === "string") return { kind: (document.isBare(path) && readMoment(raw)?.kind) || "text", text: raw };
  const written = document.textOf(path) ?? "";
  const text = NUMBER.test(written) ? written : String(raw);
  return { kind: INTEGER.test(text) ? "integer" : "float", text };
}

export function isBareInJson({ kind }: Scalar): boolean {
  return kind === "integer" || kind === "float" || kind === "boolean";
}

/** JSON, with every digit of its numbers. */
export function jsonText(value: Value): string {
  if (value === null) return "null";
  if (value.kind === "list") return `[${value.items.map(jsonText).join(", ")}]`;
  if (value.kind === "mapping") {
    return `{${[...value.entries].map(([key, item]) => `${JSON.stringify(key)}: ${jsonText(item)}`).join(", ")}}`;
  }
  return isBareInJson(value) ? value.text : JSON.stringify(value.text);
}

/** As a project variable. A number that JavaScript would round stays text. */
export function toVariable(value: Value): Json {
  if (value === null) return null;
  if (value.kind === "list") return value.items.map(toVariable);
  if (value.kind === "mapping") return Object.fromEntries([...value.entries].map(([k, v]) => [k, toVariable(v)]));
  if (value.kind === "boolean") return value.text === "true";
  const isExact = value.kind === "float" || (value.kind === "integer" && Number.isSafeInteger(Number(value.text)));
  return isExact ? Number(value.text) : value.text;
}
