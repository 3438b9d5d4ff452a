import type { CustomWrite, SourceLocation } from "@sqlweft/core";
import { quoteIdentifier } from "@sqlweft/sql";
import type { CodeHost } from "../code/types.ts";
import type { ProjectConfig } from "../config/types.ts";
import { invoke, queryAnswers, readTableName } from "./invoke.ts";
import type { StoredPython } from "./types.ts";
import { workerOf } from "./worker.ts";

/** One that an installed package offers as an entry point. Like any package it is not stored, so it has no files. */
export async function findInstalled(
  project: ProjectConfig,
  name: string,
  { file, line }: SourceLocation,
): Promise<StoredPython | undefined> {
  const location = line === undefined ? { file } : { file, line };
  if (!(await workerOf(project).call<boolean>("isInstalled", { key: name }, { location }))) return undefined;
  const program = { id: "", files: [] };
  return { language: "python", kind: "materialization", key: name, program, location, project: project.name };
}

export async function writeWithPython(stored: StoredPython, write: CustomWrite, host: CodeHost): Promise<void> {
  const { model, engine, session, query, columns, interval, executionTime, isFirstWrite } = write;
  const { dialect } = engine;
  const parameters = {
    ...{ query, columns, interval, executionTime, isFirstWrite, dialect, engineDialect: dialect },
    model: model.name,
    modelDialect: model.dialect,
    table: engine.quoteName(write.table),
    properties: model.kind.name === "CUSTOM" ? (model.kind.properties ?? {}) : {},
    defaultCatalog: engine.defaultCatalog,
  };
  const columnsOf = (name: string) => session.columnsOf(readTableName(name, dialect));
  async function insert(table: string, select: string): Promise<void> {
    const names = (await session.describe(select)).map(({ name }) => quoteIdentifier(name, dialect));
    await session.execute(`INSERT INTO ${table} (${names.join(", ")}) ${select}`);
  }
  await invoke("materialization", stored, host, parameters, {
    ...queryAnswers((sql) => session.query(sql), columnsOf, dialect),
    async insert(given: { table: string; query: string; replaces: boolean }) {
      if (!given.replaces) return insert(given.table, given.query);
      // The query may read the table.
      const stage = await session.createTemporaryTable(given.query);
      await session.execute(`DELETE FROM ${given.table} WHERE TRUE`);
      await insert(given.table, `SELECT * FROM ${engine.quoteName(stage)}`);
      await session.drop({ name: stage, type: "table" });
    },
  });
}
