import { type SourceLocation, WeftError } from "@sqlweft/core";
import type { YamlDocument, YamlPath } from "../../files/yaml.ts";
import { didYouMean } from "../../models/scalars.ts";
import { type Value, valueAt } from "../values/value.ts";

/** A place in a YAML document, with checks that point at it. */
export class YamlNode {
  readonly raw: unknown;
  readonly #document: YamlDocument;
  readonly #path: YamlPath;

  constructor(document: YamlDocument, path: YamlPath = [], raw = document.value) {
    this.#document = document;
    this.#path = path;
    this.raw = raw;
  }

  get name(): string {
    return String(this.#path.at(-1) ?? "");
  }

  get location(): SourceLocation {
    return this.#document.locationOf(this.#path);
  }

  get valueLocation(): SourceLocation {
    return this.#document.valueLocationOf(this.#path);
  }

  get isMapping(): boolean {
    return typeof this.raw === "object" && this.raw !== null && !Array.isArray(this.raw);
  }

  value(): Value {
    return valueAt(this.#document, this.#path, this.raw);
  }

  error(message: string, hint?: string): WeftError {
    return new WeftError(message, { location: this.location, hint });
  }

  /** A mapping's values or a list's items. */
  children(): YamlNode[] {
    const entries = typeof this.raw === "object" ? Object.entries(this.raw ?? {}) : [];
    return entries.map(([key, raw]) => new YamlNode(this.#document, [...this.#path, key], raw));
  }

  /** A mapping whose keys the user chooses. `example` shows one entry. */
  entries(example: string): YamlNode[] {
    if (this.raw === null || this.isMapping) return this.children();
    const what = this.#path.length === 0 ? "This file" : `\`${this.name}\``;
    throw this.error(`${what} must be a mapping.`, `Write one entry on each line, such as \`${example}\`.`);
  }

  /** A mapping with these keys and no others. */
  fields<K extends string>(keys: readonly K[]): Partial<Record<K, YamlNode>> {
    const fields: Partial<Record<K, YamlNode>> = {};
    for (const child of this.entries(`${keys[0]}: …`)) {
      const key = keys.find((each) => each === child.name);
      if (key) fields[key] = child;
      else {
        const hint = didYouMean(child.name, keys) ?? `The keys here are ${keys.join(", ")}.`;
        throw child.error(`\`${child.name}\` is not a key of \`${this.name}\`.`, hint);
      }
    }
    return fields;
  }

  text(): string {
    if (typeof this.raw !== "object") return this.#document.textOf(this.#path) ?? String(this.raw);
    throw this.error(`\`${this.name}\` must be text.`, "Give it one value, in quotes if need be.");
  }

  flag(): boolean {
    if (typeof this.raw === "boolean") return this.raw;
    throw this.error(`\`${this.name}\` must be true or false.`);
  }
}
