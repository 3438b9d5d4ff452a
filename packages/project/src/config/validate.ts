import { type Json, type Problem, throwAll, WeftError } from "@sqlweft/core";
import * as v from "valibot";
import type { YamlPath } from "../files/yaml.ts";
import { didYouMean } from "../models/scalars.ts";
import { type ConfigNode, childOf, entriesOf, isNull, nearest } from "./node.ts";
import { CONFIG_SCHEMA, type ConfigValues, isUnsupported } from "./schema.ts";

/** The parts of a valibot schema that say what lies under it. */
interface Shape {
  readonly type: string;
  readonly wrapped?: Shape;
  readonly entries?: Readonly<Record<string, Shape>>;
  readonly value?: Shape;
  readonly item?: Shape;
  readonly options?: readonly (string | number)[];
}

interface Findings {
  readonly errors: WeftError[];
  readonly warnings: Problem[];
}

const ROOT: Shape = CONFIG_SCHEMA;

/** Reports every fault together. No message repeats a value, which could be a secret. */
export function validate(root: ConfigNode, warnings: Problem[]): ConfigValues {
  const findings: Findings = { errors: [], warnings };
  const result = v.safeParse(CONFIG_SCHEMA, coerce(root, ROOT, [], findings));
  const errors = [...findings.errors, ...(result.issues ?? []).flatMap((issue) => explain(issue, root))];
  errors.sort((a, b) => (a.location?.line ?? 0) - (b.location?.line ?? 0));
  throwAll(errors, `The configuration has ${errors.length} errors.`);
  if (!result.success) throw new WeftError("The configuration is not valid.", { location: root.at });
  return result.output;
}

/** Gives each value the type that its key wants, since variables and templates supply only text. */
function coerce(node: ConfigNode, wanted: Shape, path: YamlPath, findings: Findings): unknown {
  const shape = wanted.wrapped ?? wanted;
  if (shape.type === "unknown") return null;
  if (node.type === "mapping") return coerceMapping(node, shape, path, findings);
  const { item } = shape;
  if (item) {
    const items = node.type === "list" ? node.items : [node];
    return items.map((each, index) => coerce(each, item, [...path, index], findings));
  }
  // Not a list, which would pass for an object.
  if (node.type === "list") return null;
  if (node.failure) findings.errors.push(node.failure);
  return node.value === null ? null : coerceScalar(node.value, node.text, shape);
}

function coerceScalar(value: Json, text: string, { type, options }: Shape): Json {
  if (type === "string") return text;
  if (/^\d+$/.test(text) && options?.includes(Number(text))) return Number(text);
  if (type === "picklist") return value === false ? "off" : text.trim().toLowerCase();
  if (type === "number" && /^\d+$/.test(text)) return Number(text);
  if (type === "boolean" && /^(true|t|yes|y|on|1)$/i.test(text)) return true;
  if (type === "boolean" && /^(false|f|no|n|off|0)$/i.test(text)) return false;
  return value;
}

function coerceMapping(node: ConfigNode, shape: Shape, path: YamlPath, findings: Findings): unknown {
  const { entries, value } = shape;
  const result: [string, unknown][] = [];
  for (const [name, child] of node.type === "mapping" ? node.entries : []) {
    const wanted = entries && Object.hasOwn(entries, name) ? entries[name] : value;
    const label = [...path, name].join(".");
    if (!wanted) {
      if (shape.type === "strict_object") findings.errors.push(unknownKey(name, child, shape, path));
    } else if (isUnsupported(wanted)) {
      if (!isSwitchedOff(child)) findings.warnings.push(noEffect(label, child));
    } else if (!isNull(child)) result.push([name, coerce(child, wanted, [...path, name], findings)]);
    else if (wanted.entries && value) result.push([name, {}]);
  }
  return Object.fromEntries(result);
}

function isSwitchedOff(node: ConfigNode): boolean {
  if (node.type === "scalar") return node.value === null || node.value === false;
  if (node.type === "list") return node.items.length === 0;
  const enabled = childOf(node, "enabled");
  return enabled ? isSwitchedOff(enabled) : entriesOf(node).length === 0;
}

function noEffect(label: string, node: ConfigNode): Problem {
  return { message: `\`${label}\` is not supported, and has no effect.`, location: node.at, hint: "Remove it." };
}

function unknownKey(name: string, node: ConfigNode, shape: Shape, path: YamlPath): WeftError {
  const known = Object.keys(shape.entries ?? {});
  const [home] = placesOf(name, ROOT, []);
  const belongs = home && (home.length > 0 ? `under \`${home.join(".")}\`` : "at the top level");
  const list = path.length > 0 ? `The keys here are ${known.join(", ")}.` : "See docs/configuration.md for the keys.";
  return new WeftError(
    `\`${name}\` is not a key of ${path.length > 0 ? `\`${path.join(".")}\`` : "the configuration"}.`,
    {
      location: node.at,
      hint: belongs ? `It belongs ${belongs}: check its indentation.` : (didYouMean(name, known) ?? list),
    },
  );
}

/** The mappings in which `name` is a key, shallowest first. */
function placesOf(name: string, wanted: Shape, path: readonly string[]): (readonly string[])[] {
  const { entries = {}, value } = wanted.wrapped ?? wanted;
  const children = value ? [["NAME", value] as const] : Object.entries(entries);
  const below = children.flatMap(([step, child]) => placesOf(name, child, [...path, step]));
  const places = Object.hasOwn(entries, name) ? [path, ...below] : below;
  return places.sort((a, b) => a.length - b.length);
}

const EXPECTED: Readonly<Record<string, string>> = {
  string: "text",
  boolean: "true or false",
  number: "a whole number above zero",
  integer: "a whole number above zero",
  min_value: "a whole number above zero",
  array: "a list",
};

function explain(issue: v.BaseIssue<unknown>, root: ConfigNode): WeftError[] {
  const path = (issue.path ?? []).map((step) => String(step.key));
  const node = nearest(root, path);
  if (node.type === "scalar" && node.failure) return [];
  const options = path.reduce<Shape | undefined>(shapeUnder, ROOT)?.options;
  if (issue.input === undefined) {
    const message = `\`${path.slice(0, -1).join(".")}\` needs \`${path.at(-1)}\`.`;
    const example = path.at(-1) === "type" ? "Add `type: duckdb` or `type: postgres`, for example." : undefined;
    return [
      new WeftError(message, { location: node.at, hint: options ? `Give one of ${options.join(", ")}.` : example }),
    ];
  }
  const expected = options ? `one of ${options.join(", ")}` : (EXPECTED[issue.type] ?? "a mapping of keys to values");
  const quoting =
    issue.type === "string" && node.type === "mapping" ? "Put quotes around text that holds `: `." : undefined;
  const hint =
    (options &&
      didYouMean(
        String(issue.input),
        options.filter((it) => typeof it === "string"),
      )) ??
    quoting;
  return [new WeftError(`\`${path.join(".")}\` must be ${expected}.`, { location: node.valueAt, hint })];
}

function shapeUnder(shape: Shape | undefined, step: string): Shape | undefined {
  const child = shape?.entries?.[step] ?? shape?.value ?? shape?.item;
  return child?.wrapped ?? child;
}
