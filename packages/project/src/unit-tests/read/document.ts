import { WeftError } from "@sqlweft/core";
import type { ProjectConfig } from "../../config/types.ts";
import { parseYaml } from "../../files/yaml.ts";
import { own } from "../../macros/definitions.ts";
import { YamlNode } from "./node.ts";

/** The tests in a file's text, by name. */
export async function readTestNodes(text: string, file: string, project: ProjectConfig): Promise<YamlNode[]> {
  const yaml = /\{[{%]/.test(text) ? await renderJinja(text, file, project) : text;
  return new YamlNode(parseYaml(yaml, file)).entries("test_orders: …");
}

async function renderJinja(text: string, file: string, { variables, env }: ProjectConfig): Promise<string> {
  const { compile, hostFunction, JinjaError, toValue } = await import("@sqlweft/jinja");
  const lookUp = (find: (name: string) => unknown) =>
    hostFunction(([name, fallback], named) => {
      const found = find(String(name));
      return found === undefined ? (fallback ?? named.get("default") ?? null) : toValue(found);
    });
  try {
    return compile(text).render({
      var: lookUp((name) => own(variables, name.toLowerCase())),
      env_var: lookUp((name) => own(env, name)),
    });
  } catch (error) {
    if (!(error instanceof JinjaError)) throw error;
    const hint = "A test file can call var() and env_var(). Put other braces between {% raw %} and {% endraw %}.";
    throw new WeftError(error.message, { location: { file, line: error.line }, hint });
  }
}
