import { resolve } from "node:path";
import { locate, type Template, WeftError } from "@sqlweft/core";
import { DIALECTS, type Dialect } from "@sqlweft/sql";
import { didYouMean } from "../models/scalars.ts";
import { gatewayNames, withoutIdleFailures } from "./gateway.ts";
import { readLinter } from "./linter.ts";
import { merge } from "./merge.ts";
import { type ConfigNode, childOf, entriesOf, isNull, nearest, toJson } from "./node.ts";
import type { ConfigValues } from "./schema.ts";
import type { Environment, ModelDefault, ProjectConfig } from "./types.ts";
import { readVariables } from "./variables.ts";

/** One directory's configuration, merged and checked. */
export interface CheckedConfig {
  readonly root: string;
  readonly node: ConfigNode;
  readonly values: ConfigValues;
  readonly env: Environment;
}

export function readProject(config: CheckedConfig, gateway: string): ProjectConfig {
  const { root, node, values, env } = config;
  const gatewayNode = childOf(childOf(node, "gateways"), gateway);
  const [shared, own] = [childOf(node, "model_defaults"), childOf(gatewayNode, "model_defaults")];
  const defaults = own ? merge(shared, own) : shared;
  const usable = withoutIdleFailures(node, gateway);
  const variablesOn = (name: string, owner: string | undefined) => {
    const entries = [usable, childOf(childOf(usable, "gateways"), name)].flatMap((parent) => {
      const mapping = childOf(parent, "variables");
      return mapping?.type === "mapping" ? [...mapping.entries] : [];
    });
    return readVariables(entries, owner);
  };
  const others = gatewayNames(node).filter((name) => name !== gateway);
  return {
    root,
    name: values.project || undefined,
    dialect: readDialect(childOf(defaults, "dialect"), defaults ?? node),
    modelDefaults: Object.fromEntries(
      entriesOf(defaults).flatMap(([name, value]) => (name === "dialect" ? [] : [[name, modelDefault(value)]])),
    ),
    ...variablesOn(gateway, values.project),
    variablesByGateway: Object.fromEntries(
      others.map((name) => [name, variablesOn(name, `${values.project ?? ""}@${name}`)]),
    ),
    ignorePatterns: values.ignore_patterns ?? [],
    inferNames: values.model_naming?.infer_names ?? false,
    timeColumnFormat: values.time_column_format ?? "%Y-%m-%d",
    format: values.format && {
      maxTextWidth: values.format.max_text_width,
      pad: values.format.pad,
      indent: values.format.indent,
      leadingComma: values.format.leading_comma,
      normalize: values.format.normalize,
      normalizeFunctions: values.format.normalize_functions,
      appendNewline: values.format.append_newline,
    },
    beforeAll: statements(childOf(node, "before_all")),
    afterAll: statements(childOf(node, "after_all")),
    linter: readLinter(config),
    cacheDirectory: resolve(root, values.cache_dir || ".cache"),
    python: values.python || undefined,
    gateway,
    gatewayNames: gatewayNames(node),
    env,
  };
}

function readDialect(node: ConfigNode | undefined, parent: ConfigNode): Dialect {
  const choices = `Choose one of ${DIALECTS.join(", ")}.`;
  if (node?.type !== "scalar" || isNull(node)) {
    throw new WeftError("The configuration needs `model_defaults.dialect`, the SQL dialect of the models.", {
      location: parent.at,
      hint: choices,
    });
  }
  const [name = "", ...settings] = node.text.split(",").map((part) => part.trim().toLowerCase());
  if (settings.length > 0) {
    throw new WeftError(`The dialect setting \`${settings[0]?.split("=")[0]?.trim()}\` is not supported.`, {
      location: node.valueAt,
      hint: `Write \`dialect: ${name}\`. Names then follow that dialect's own rules of case.`,
    });
  }
  const dialect = DIALECTS.find((candidate) => candidate === name);
  if (dialect) return dialect;
  throw new WeftError(`The dialect \`${name}\` is not supported.`, {
    location: node.valueAt,
    hint: didYouMean(name, DIALECTS) ?? choices,
  });
}

function modelDefault(node: ConfigNode): ModelDefault {
  return { value: toJson(node), location: node.valueAt, locationOf: (path) => nearest(node, path).valueAt };
}

function statements(node: ConfigNode | undefined): Template[] {
  if (!node || isNull(node)) return [];
  return (node.type === "list" ? node.items : [node]).map((item) => {
    const text = String(toJson(item));
    const [, opening, body] = /^(\s*JINJA_STATEMENT_BEGIN\s*;?\s*)(.*)JINJA_END\s*;?\s*$/is.exec(text) ?? [];
    if (opening === undefined || body === undefined) return { text, location: item.valueAt };
    return { text: body.trimEnd(), location: locate(item.valueAt, text, opening.length), syntax: "jinja" };
  });
}
