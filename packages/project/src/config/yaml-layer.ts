import { type SourceLocation, WeftError } from "@sqlweft/core";
import { parseYaml, type YamlDocument, type YamlPath } from "../files/yaml.ts";
import { type ConfigNode, exactScalar, type ScalarNode, typedText } from "./node.ts";
import { type MaskedText, maskTemplates, PLACEHOLDER } from "./template.ts";
import type { Environment } from "./types.ts";

const STATEMENT_LISTS = ["before_all", "after_all", "pre_statements", "post_statements", "on_virtual_update"];

export async function readYamlLayer(text: string, file: string, env: Environment): Promise<ConfigNode> {
  const masked = await maskTemplates(text, file, env);
  const document = parseMasked(masked, file);
  const lines = masked.text.split("\n");

  function read(value: unknown, path: YamlPath): ConfigNode {
    const [at, valueAt] = [inFile(document.locationOf(path), masked), inFile(document.valueLocationOf(path), masked)];
    const child = (item: unknown, step: string | number) => read(item, [...path, step]);
    if (Array.isArray(value)) return { type: "list", at, valueAt, items: value.map(child) };
    if (typeof value === "object" && value !== null) {
      const entries = Object.entries(value).map(([key, item]) => [fill(key, [], masked), child(item, key)] as const);
      return { type: "mapping", at, valueAt, entries: new Map(entries) };
    }
    const written = document.textOf(path) ?? String(value);
    const node: ScalarNode = { type: "scalar", at, valueAt, value: exactScalar(value, written), text: written };
    return typeof value === "string" && value.search(PLACEHOLDER) >= 0 ? filled(node, path) : node;
  }

  function filled(node: ScalarNode, path: YamlPath): ScalarNode {
    const { line = 0, column = 0 } = document.valueLocationOf(path);
    const isQuoted = /["']/.test([...(lines[line - 1] ?? "")][column - 2] ?? "");
    try {
      const result = fill(node.text, path, masked);
      const calls = [...node.text.matchAll(PLACEHOLDER)].map(([, index]) => masked.fillings[Number(index)]?.written);
      const fromEnvironment = calls.filter((call) => call?.includes("env_var")).join(" ") || undefined;
      const value = isQuoted ? result : result === "" ? null : typedText(result);
      return { ...node, text: result, value, fromEnvironment };
    } catch (error) {
      if (error instanceof WeftError) return { ...node, value: null, failure: error };
      throw error;
    }
  }

  return read(document.value, []);
}

function fill(text: string, path: YamlPath, { fillings }: MaskedText): string {
  // Statements are kept in state, so their secrets are filled in only when they run.
  const isStatement = !path.includes("variables") && path.some((step) => STATEMENT_LISTS.includes(String(step)));
  return text.replace(PLACEHOLDER, (placeholder, index: string) => {
    const filling = fillings[Number(index)];
    if (!filling) return placeholder;
    if (isStatement && /\benv_var\b/.test(filling.written)) return filling.written;
    if (filling.value instanceof WeftError) throw filling.value;
    return filling.value;
  });
}

function inFile(location: SourceLocation, { lines }: MaskedText): SourceLocation {
  return lines && location.line ? { ...location, line: lines[location.line - 1] ?? lines.at(-1) } : location;
}

function parseMasked(masked: MaskedText, file: string): YamlDocument {
  try {
    return parseYaml(masked.text, file);
  } catch (error) {
    if (!(error instanceof WeftError) || !error.location) throw error;
    throw new WeftError(error.message, { location: inFile(error.location, masked), hint: error.hint });
  }
}
