import { type ExecutionContext, type Json, type Model, type QueryResult, WeftError } from "@sqlweft/core";
import { modelName } from "@sqlweft/sql";
import { hash } from "../code/program/sources.ts";
import type { CodeHost } from "../code/types.ts";
import { own } from "../macros/definitions.ts";
import { withSecret } from "../macros/stored-values.ts";
import type { LoadContext } from "../models/context.ts";
import { found, queryAnswers, readTableName } from "./invoke.ts";
import type { FoundPython } from "./read.ts";
import type { PythonTask } from "./types.ts";
import type { Answers } from "./worker.ts";

export function mentionedIn(values: Readonly<Record<string, Json>>, { variables }: FoundPython): Record<string, Json> {
  return Object.fromEntries(Object.entries(values).filter(([name]) => variables.includes(name)));
}

/** A model's body or a signal, together with the values of the variables that it names. */
export function storePythonTask(
  definition: FoundPython,
  { project, defaultCatalog }: LoadContext,
  wholeBlueprint: Readonly<Record<string, Json>> = {},
): { digest: string; source: PythonTask } {
  const available = { ...(project.storedVariables ?? project.variables), gateway: project.gateway };
  const variables = mentionedIn(available, definition);
  const blueprint = mentionedIn(wholeBlueprint, definition);
  const otherVariables = Object.keys({ ...available, ...wholeBlueprint }).filter(
    (name) => name !== "gateway" && !definition.variables.includes(name),
  );
  return {
    digest: hash([definition.digest, variables, blueprint]),
    source: { ...definition.stored, variables, otherVariables, blueprint, defaultCatalog },
  };
}

export function taskParameters(task: PythonTask, { dialect }: Model, context: ExecutionContext) {
  return { dialect, engineDialect: context.engineDialect ?? dialect, defaultCatalog: task.defaultCatalog };
}

interface TaskScene {
  readonly model: Model;
  readonly context: ExecutionContext;
  readonly host: CodeHost;
  query(sql: string): Promise<QueryResult>;
  columnsOf: ExecutionContext["columnsOf"];
}

/** What `ExecutionContext` asks in Python. */
export function taskAnswers(task: PythonTask, { model, context, host, query, columnsOf }: TaskScene): Answers {
  const nameOf = (name: string) => modelName(readTableName(name, model.dialect), task.defaultCatalog);
  function lookUp(values: PythonTask["variables"], name: string): Json[] {
    const value = own(values, name);
    if (value !== undefined || !task.otherVariables.includes(name)) {
      return found(value === undefined ? undefined : withSecret(value, host));
    }
    throw new WeftError(`The variable \`${name}\` was not stored with the plan: the code never spells its name.`, {
      hint: `Write "${name}" in the code.`,
    });
  }
  return {
    ...queryAnswers(query, (name) => columnsOf(nameOf(name)), context.engineDialect ?? model.dialect),
    variable: ({ name }: { name: string }) => lookUp({ gateway: context.gateway, ...task.variables }, name),
    blueprint: ({ name }: { name: string }) => lookUp(task.blueprint, name),
    resolveTable({ name: written }: { name: string }) {
      const name = nameOf(written);
      // A model that is not a parent may not be built yet, and its changes would never reach this one.
      const isKnown = task.kind === "signal" || name === model.name || model.dependsOn.includes(name);
      if (isKnown || !context.isModel?.(name)) return context.resolveTable(name);
      throw new WeftError(`${model.name} reads ${name}, which is not among its dependencies.`, {
        hint: `List it in \`@model\`: \`depends_on=${JSON.stringify([...model.dependsOn, name])}\`.`,
      });
    },
  };
}
