import { quoteString } from "@sqlweft/sql";
import { type Engine, EngineError, type Session } from "../engine/contract.ts";
import { WeftError } from "../errors.ts";

export const STATE_FORMAT = 1;

/** Text columns hold JSON, apart from the keys. The first column is the key. */
export const STATE_TABLES = {
  weft_meta: "name TEXT PRIMARY KEY, value TEXT NOT NULL",
  weft_environments: "name TEXT PRIMARY KEY, plan_id TEXT NOT NULL, summary TEXT NOT NULL, record TEXT NOT NULL",
  weft_previous_environments: "name TEXT PRIMARY KEY, record TEXT NOT NULL",
  weft_promotions: "name TEXT PRIMARY KEY, record TEXT NOT NULL",
  weft_snapshots:
    "id TEXT PRIMARY KEY, lineage TEXT NOT NULL, created_at BIGINT NOT NULL, head TEXT NOT NULL, model TEXT NOT NULL",
  weft_tables: "name TEXT PRIMARY KEY, used_at BIGINT NOT NULL, record TEXT NOT NULL",
  weft_leases: "id TEXT PRIMARY KEY, expires_at BIGINT NOT NULL, record TEXT NOT NULL",
} as const;

export type StateTable = keyof typeof STATE_TABLES;

/** The state's tables in one schema of one database. */
export interface StateDatabase {
  readonly engine: Engine;
  readonly schema: string;
  table(name: StateTable): string;
  literal(value: string | number): string;
  /** Rows of text; none when state does not exist yet. */
  read(sql: string): Promise<readonly (readonly string[])[]>;
  /** One transaction, alone among writers, creating the tables first if need be. It must be safe to repeat. */
  write<T>(work: (session: Session) => Promise<T>): Promise<T>;
  /** Call after dropping the tables. */
  forget(): void;
}

const ATTEMPTS = 3;

async function repeatOnLostConnection<T>(work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      const passing = error instanceof EngineError && ["connectionLost", "contention"].includes(error.reason);
      if (!passing || attempt === ATTEMPTS) throw error;
    }
  }
}

function checkFormat(version: number): void {
  if (version === STATE_FORMAT) return;
  throw new WeftError(`State is in format ${version}, but this version of Weft uses format ${STATE_FORMAT}.`, {
    hint:
      version > STATE_FORMAT
        ? "Upgrade Weft, or run `weft rollback` with the version that migrated it."
        : "To upgrade it: weft migrate",
  });
}

export function openStateDatabase(engine: Engine, schema: string): StateDatabase {
  const table = (name: StateTable) => engine.quoteName({ schema, name });
  let exists = false;
  // Writers in this process queue here, because an embedded database fails a conflict where a server would wait.
  let lastWrite: Promise<unknown> = Promise.resolve();

  async function findTables(session: Session): Promise<boolean> {
    if (exists || !(await session.columnsOf({ schema, name: "weft_meta" }))) return exists;
    const { rows } = await session.query(`SELECT value FROM ${table("weft_meta")} WHERE name = 'format'`);
    checkFormat(Number(rows[0]?.[0]));
    exists = true;
    return true;
  }

  async function createTables(session: Session): Promise<void> {
    await session.createSchemas([{ schema }]);
    await session.transaction(async () => {
      await session.lock(`weft state ${schema}`);
      const creates = Object.entries(STATE_TABLES).map(
        ([name, columns]) => `CREATE TABLE IF NOT EXISTS ${table(name as StateTable)} (${columns})`,
      );
      const format = `INSERT INTO ${table("weft_meta")} VALUES ('format', '${STATE_FORMAT}') ON CONFLICT DO NOTHING`;
      await session.execute([...creates, format].join(";\n"));
    });
    exists = true;
  }

  return {
    engine,
    schema,
    table,
    literal: (value) => (typeof value === "number" ? String(value) : quoteString(value, engine.dialect)),
    read: (sql) =>
      repeatOnLostConnection(() =>
        engine.withSession(async (session) =>
          (await findTables(session)) ? ((await session.query(sql)).rows as string[][]) : [],
        ),
      ),
    write(work) {
      const transact = async (session: Session) => {
        if (!(await findTables(session))) await createTables(session);
        return session.transaction(async () => {
          await session.lock(`weft state ${schema}`);
          return work(session);
        });
      };
      const result = lastWrite.then(() => repeatOnLostConnection(() => engine.withSession(transact)));
      lastWrite = result.catch(() => {});
      return result;
    },
    forget() {
      exists = false;
    },
  };
}
