import { locate, type SourceLocation, WeftError } from "@sqlweft/core";
import { parseYaml, type YamlDocument, type YamlPath } from "../files/yaml.ts";
import { evaluatorFor, type TemplateScope } from "./expressions.ts";
import { type ConfigNode, exactScalar, type ScalarNode, typedText } from "./node.ts";
import type { Environment } from "./types.ts";

interface Expression {
  readonly written: string;
  readonly code: string;
  readonly location: SourceLocation;
}

const STATEMENT_LISTS = ["before_all", "after_all", "pre_statements", "post_statements", "on_virtual_update"];
const TEMPLATE = /JINJA_STATEMENT_BEGIN.*?JINJA_END|\{\{-?((?:'[^'\n]*'|"[^"\n]*"|[^'"])*?)-?\}\}/gs;
const PLACEHOLDER = /\uE000(\d+)\uE001+/g;

/**
 * Each `{{ … }}` is swapped for a placeholder before the YAML is parsed and filled in afterwards, so that no value
 * (a password with `#` or `: ` in it) can change the file's structure, and positions stay true.
 */
export async function readYamlLayer(text: string, file: string, env: Environment): Promise<ConfigNode> {
  const expressions: Expression[] = [];
  const masked = text.replace(TEMPLATE, (written, code: string | undefined, offset: number) => {
    if (code === undefined) return written;
    expressions.push({ written, code, location: locate({ file }, text, offset) });
    return `\uE000${expressions.length - 1}\uE001`.padEnd(written.length, "\uE001");
  });
  const evaluate = await evaluatorFor(expressions.map(({ code }) => code));
  const document = parseYaml(masked, file);
  const lines = masked.split("\n");
  const scope: TemplateScope = { env, variable: () => undefined };

  function fill(source: string, path: YamlPath): string {
    // Statements are kept in state, so their secrets are filled in only when they run.
    const isStatement = path[0] !== "variables" && path.some((step) => STATEMENT_LISTS.includes(String(step)));
    return source.replace(PLACEHOLDER, (placeholder, index: string) => {
      const expression = expressions[Number(index)];
      if (!expression) return placeholder;
      if (isStatement && /\benv_var\b/.test(expression.code)) return expression.written;
      return evaluate(expression.code, scope, expression.location);
    });
  }

  function scalar(value: unknown, path: YamlPath, at: SourceLocation, valueAt: SourceLocation): ScalarNode {
    const written = document.textOf(path) ?? String(value);
    const node: ScalarNode = { type: "scalar", at, valueAt, value: exactScalar(value, written), text: written };
    if (typeof value !== "string" || !value.includes("\uE000")) return node;
    try {
      const filled = fill(value, path);
      const before = [...(lines[(valueAt.line ?? 0) - 1] ?? "")][(valueAt.column ?? 0) - 2];
      const isQuoted = before === '"' || before === "'";
      return { ...node, text: filled, value: isQuoted ? filled : filled === "" ? null : typedText(filled) };
    } catch (error) {
      if (error instanceof WeftError) return { ...node, value: null, failure: error };
      throw error;
    }
  }

  return toNode(document, document.value, [], { scalar, key: (key) => fill(key, []) });
}

interface Leaves {
  scalar(value: unknown, path: YamlPath, at: SourceLocation, valueAt: SourceLocation): ScalarNode;
  key(key: string): string;
}

function toNode(document: YamlDocument, value: unknown, path: YamlPath, leaves: Leaves): ConfigNode {
  const at = document.locationOf(path);
  const valueAt = document.valueLocationOf(path);
  const child = (item: unknown, step: string | number) => toNode(document, item, [...path, step], leaves);
  if (Array.isArray(value)) return { type: "list", at, valueAt, items: value.map(child) };
  if (typeof value !== "object" || value === null) return leaves.scalar(value, path, at, valueAt);
  const entries = Object.entries(value).map(([key, item]) => [leaves.key(key), child(item, key)] as const);
  return { type: "mapping", at, valueAt, entries: new Map(entries) };
}
