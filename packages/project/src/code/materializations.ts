import { type CustomKind, type CustomWrite, type Model, type SourceLocation, WeftError } from "@sqlweft/core";
import type { Parameters } from "./api/arguments.ts";
import { bindArguments, type CallSite, namedArguments } from "./arguments/bind.ts";
import { checkOptions } from "./arguments/parameters.ts";
import { type Callable, calling, checkShape, exportedDefinitions, openStored } from "./definitions.ts";
import { explain } from "./program/failures.ts";
import { importPackage, resolvePackage } from "./program/packages.ts";
import { isPath } from "./program/sources.ts";
import { queryTool, sqlTools, toTimeRange } from "./tools.ts";
import type { CodeHost, StoredExtensions } from "./types.ts";

export async function writeCustom(write: CustomWrite, host: CodeHost): Promise<void> {
  const { model, engine, session } = write;
  if (model.kind.name !== "CUSTOM") throw new Error(`${model.name} has no materialization.`);
  const name = model.kind.materialization;
  const stored = (model.code as StoredExtensions | undefined)?.materialization;
  if (stored && "language" in stored) {
    return (await import("../python/materializations.ts")).writeWithPython(stored, write, host);
  }
  const code = stored
    ? await openStored("materialization", stored, host)
    : await openPackage(name, host, model.location);
  if (!code) {
    throw new WeftError(`${model.name} is written by the package \`${name}\`, which is not installed.`, {
      location: model.location,
      hint: "Install it in the project's directory, or plan a version of the model that does not use it.",
    });
  }
  const properties = materializationProperties(code.options.properties, model.kind, model);

  // The session takes one call at a time, and none may outlive the transaction.
  let last: Promise<unknown> = Promise.resolve();
  let isOver = false;
  function inTurn(sql: string) {
    if (isOver) throw new WeftError("`query` was called after `write` had returned.", { hint: "Await each query." });
    const result = last.then(() => session.query(sql));
    last = result;
    return result;
  }
  const ask = queryTool(inTurn, engine.dialect);
  await calling(code, async () => {
    try {
      await code.options.write({
        ...sqlTools(engine.dialect),
        query<Row>(sql: string) {
          const rows = ask<Row>(sql);
          // If the code does not await it, its failure is reported below instead of ending the process.
          rows.catch(() => undefined);
          return rows;
        },
        properties,
        model: model.name,
        table: engine.quoteName(write.table),
        select: write.query,
        columns: write.columns,
        interval: toTimeRange(write.interval),
        executionTime: new Date(write.executionTime),
        isFirstWrite: write.isFirstWrite,
      });
    } finally {
      isOver = true;
      await Promise.allSettled([last]);
    }
    await last;
  });
}

export function materializationProperties(
  parameters: Parameters | undefined,
  kind: CustomKind,
  { dialect, location }: Pick<Model, "dialect" | "location">,
) {
  const callee = `The materialization \`${kind.materialization}\``;
  const site: CallSite = { callee, noun: "property", dialect, location };
  return bindArguments(parameters, namedArguments(kind.properties, site), site);
}

/** The default export of an npm package. Undefined when there is no such package. */
export async function openPackage(
  name: string,
  { roots }: CodeHost,
  location: SourceLocation,
): Promise<Callable<"materialization"> | undefined> {
  if (isPath(name) || !(await resolvePackage(name, roots))) return undefined;
  const [found] = exportedDefinitions({ default: (await importPackage(name, roots, location)).default });
  if (found?.kind !== "materialization") {
    throw new WeftError(`The default export of the package \`${name}\` is not a materialization.`, {
      location,
      hint: `To use one of its other exports, put \`export { the_name } from "${name}"\` in materializations/index.ts.`,
    });
  }
  const options = checkShape("materialization", found.options, location);
  checkOptions("materialization", options, () => location);
  return { options, explain: (error) => explain(error, undefined, location) };
}
