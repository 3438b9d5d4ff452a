import type { Node } from "../manifest/types.ts";
import type { Parsed } from "../templates/index.ts";
import { BUILT_IN } from "../templates/macros/table.ts";
import type { GenericUse } from "./types.ts";

const STANDARD = new Set(["not_null", "unique"]);

/**
 * Most of a project's tests are these two. Unless the project replaces a macro on their way, they read the same macros
 * whatever the column, and refer to the node under test alone. So one parse serves for all in a package.
 */
export function standardTestParser(): (use: GenericUse | undefined, parse: () => Parsed) => Parsed {
  const traces = new Map<string, Parsed["trace"]>();
  return (use, parse) => {
    if (!use || !STANDARD.has(use.name) || Object.keys(use.arguments).join() !== "column_name") return parse();
    const { subject, name, namespace } = use;
    const key = [subject.packageName, subject.resourceType, namespace, name].join();
    const trace = traces.get(key);
    if (trace) return { configCalls: [], ...callsOf(subject), trace };
    const parsed = parse();
    if (parsed.trace.macros.every((id) => id.startsWith(`${BUILT_IN}.`))) traces.set(key, parsed.trace);
    return parsed;
  };
}

function callsOf({ sourceName, packageName, name, version }: Node): Pick<Parsed, "refs" | "sources"> {
  if (sourceName !== undefined) return { refs: [], sources: [{ source: sourceName, table: name }] };
  return { refs: [{ name, package: packageName, version }], sources: [] };
}
