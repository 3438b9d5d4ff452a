import { type Json, type Scope, WeftError } from "@sqlweft/core";
import type { JsonRecord, Node, RefCall, SourceCall } from "../../manifest/types.ts";
import { own } from "../context/values.ts";
import { MacroTable } from "../macros/table.ts";
import type { Macro, Phase, Project, World } from "../types.ts";

/** What `Scope.definitions` holds for a dbt node. State keeps it, so fields can only be added. */
export interface Definitions {
  readonly project: Project;
  readonly node: Node;
  readonly macros: readonly Macro[];
  readonly vars: JsonRecord;
  /** By `refKey` and `sourceKey`. */
  readonly parents: Readonly<Record<string, Node>>;
  readonly graph?: JsonRecord | undefined;
}

export const refKey = ({ name, package: owner, version }: RefCall): string =>
  `ref(${owner === undefined ? "" : `'${owner}', `}'${name}'${version === undefined ? "" : `, v='${version}'`})`;

export const sourceKey = ({ source, table }: SourceCall): string => `source('${source}', '${table}')`;

export const toStored = (definitions: Definitions): Json => definitions as unknown as Json;

export const definitionsOf = (scope: Scope): Definitions => scope.definitions as unknown as Definitions;

export const storedNode = (scope: Scope): Node => definitionsOf(scope).node;

const worlds = new WeakMap<Definitions, World>();

export function storedWorld(scope: Scope): World {
  const definitions = definitionsOf(scope);
  const { project, node, macros, vars, graph = {} } = definitions;
  const world = worlds.get(definitions) ?? {
    project,
    node,
    vars,
    macros: new MacroTable(project, macros),
    graph: () => graph,
  };
  worlds.set(definitions, world);
  return world;
}

/** `ref` and `source` among the nodes that parsing found. */
export function storedLinks({ parents, node }: Pick<Definitions, "parents" | "node">): Pick<Phase, "ref" | "source"> {
  const missing = (key: string): never => {
    throw new WeftError(`${key} was not seen when ${node.name} was parsed, so it is not known to depend on it.`, {
      hint: `If the call is inside a condition, add this line at the top: -- depends_on: {{ ${key} }}`,
    });
  };
  const spelledOtherwise = (call: RefCall) =>
    [...Object.values(parents), node].find(
      ({ resourceType, name, packageName, version, latestVersion }) =>
        resourceType !== "source" &&
        name === call.name &&
        (call.package ?? packageName) === packageName &&
        (call.version ?? latestVersion) === version,
    );
  return {
    ref: (call) => own(parents, refKey(call)) ?? spelledOtherwise(call) ?? missing(refKey(call)),
    source: (call) => own(parents, sourceKey(call)) ?? missing(sourceKey(call)),
  };
}
