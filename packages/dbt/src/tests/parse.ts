import { type Problem, WeftError } from "@sqlweft/core";
import { modelName, normalizeIdentifier, type ObjectName } from "@sqlweft/sql";
import type { JsonRecord, Manifest, Node, NodeIdentity, RelationName, Target } from "../manifest/types.ts";
import type { Parsed, Templates } from "../templates/index.ts";
import { DEFAULT_CONFIG, flagOf, storesFailures } from "./config.ts";
import type { standardTestParser } from "./standard.ts";
import type { GenericUse, WrittenTest } from "./types.ts";

export interface Reading {
  readonly manifest: Manifest;
  readonly templates: Templates;
  readonly warnings: Problem[];
  readonly parseOnce: ReturnType<typeof standardTestParser>;
}

export interface DataTest {
  readonly written: WrittenTest;
  readonly node: Node;
  /** As the project gives it. */
  readonly config: JsonRecord;
  readonly parsed: Parsed;
  /** The nodes that it refers to. */
  readonly reads: readonly Node[];
}

/** Undefined for a test that is disabled, or that refers to a node which is. */
export function parseTest(written: WrittenTest, reading: Reading): DataTest | undefined {
  const { manifest, templates } = reading;
  const { template, generic, description } = written;
  const { target, quoting } = manifest.setting;
  const configured = (calls: readonly JsonRecord[]): NodeIdentity => {
    // `config()` in a generic test's macro gives defaults; in a singular test it has the last word.
    const layers = generic ? [...calls, written.config] : [written.config, ...calls];
    const config = { ...DEFAULT_CONFIG, alias: generic?.alias ?? null };
    return { ...written.identity, config: withDefaults(manifest.configFor(written.identity, layers), config) };
  };
  const early = configured([]);
  if (generic && "enabled" in written.config && flagOf(early, "enabled") === false) return undefined;
  if (generic) requireMacro(generic, early, templates);
  const { name } = early;
  const guess = { database: target.database, schema: target.schema, identifier: name, quoting };
  const extra = generic && metadataOf(generic);
  const parsed = reading.parseOnce(generic, () => templates.parse(early, template, guess, extra));
  const identity = parsed.configCalls.length > 0 ? configured(parsed.configCalls) : early;
  if (flagOf(identity, "enabled") === false) return undefined;
  const reads = nodesRead(parsed, identity, reading);
  if (!reads) return undefined;

  const relation = manifest.relationFor(identity);
  const { refs, sources } = parsed;
  const node: Node = {
    ...identity,
    // `should_store_failures()` reads this key alone.
    config: { ...identity.config, store_failures: storesFailures(identity) },
    relation,
    modelName: modelName(objectName(relation, target), target.database),
    template,
    description,
    columns: {},
    dependsOn: reads.map(({ uniqueId }) => uniqueId),
    refs,
    sources,
    extra,
  };
  return { written, node, config: identity.config, parsed, reads };
}

function withDefaults(config: JsonRecord, defaults: JsonRecord): JsonRecord {
  const missing = Object.entries(defaults).filter(([key]) => config[key] === undefined || config[key] === null);
  return { ...config, ...Object.fromEntries(missing) };
}

function metadataOf({ name, namespace, arguments: kwargs, subject }: GenericUse): JsonRecord {
  return {
    test_metadata: { name, namespace: namespace ?? null, kwargs },
    column_name: kwargs.column_name ?? null,
    attached_node: subject.resourceType === "source" ? null : subject.uniqueId,
  };
}

function requireMacro({ name, namespace }: GenericUse, { packageName, location }: NodeIdentity, templates: Templates) {
  const found = templates.findMacro(`test_${name}`, namespace ?? packageName);
  if (found && (namespace === undefined || namespace === "dbt" || namespace === found.packageName)) return;
  throw new WeftError(`There is no generic test named ${namespace ? `${namespace}.` : ""}${name}.`, {
    location,
    hint: namespace
      ? `Check its spelling, and that the package ${namespace} is installed: weft deps`
      : `Check its spelling, put its package's name before it, or define {% test ${name}(model) %} in tests/generic.`,
  });
}

function nodesRead(parsed: Parsed, test: NodeIdentity, { manifest, warnings }: Reading): Node[] | undefined {
  try {
    const found = [
      ...parsed.refs.map((call) => manifest.ref(call, test)),
      ...parsed.sources.map((call) => manifest.source(call, test)),
    ];
    const nodes = found.filter((node) => node !== "disabled");
    return nodes.length === found.length ? [...new Set(nodes)] : undefined;
  } catch (error) {
    if (!(error instanceof WeftError)) throw error;
    const message = `${error.message} The test ${test.name} is left out.`;
    warnings.push({ message, location: test.location, hint: error.hint });
    return undefined;
  }
}

export function objectName({ database, schema, identifier, quoting }: RelationName, target: Target): ObjectName {
  const stored = (text: string, isQuoted: boolean) => (isQuoted ? text : normalizeIdentifier(text, false, target.type));
  return {
    catalog: database === target.database ? undefined : stored(database, quoting.database),
    schema: stored(schema, quoting.schema),
    name: stored(identifier, quoting.identifier),
  };
}
