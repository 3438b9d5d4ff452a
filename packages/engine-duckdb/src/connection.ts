import type { DuckDBConnection, DuckDBMaterializedResult } from "@duckdb/node-api";
import { EngineError, type Row } from "@sqlweft/core";
import { cancelled, statementError } from "./errors.ts";
import type { NamedLocks } from "./locks.ts";

const INTERRUPT_EVERY_MS = 20;

/** Statements, transactions and cancellation on one driver connection. */
export class Connection {
  readonly #driver: DuckDBConnection;
  readonly #locks: NamedLocks;
  readonly #sensitive: readonly string[];
  readonly #signal: AbortSignal | undefined;
  #transaction: { failed: boolean; readonly held: Map<string, () => void> } | undefined;

  constructor(driver: DuckDBConnection, locks: NamedLocks, sensitive: readonly string[], signal?: AbortSignal) {
    this.#driver = driver;
    this.#locks = locks;
    this.#sensitive = sensitive;
    this.#signal = signal;
  }

  async run(sql: string): Promise<DuckDBMaterializedResult> {
    if (this.#signal?.aborted) throw cancelled();
    let timer: NodeJS.Timeout | undefined;
    // An interrupt that comes before the statement starts is lost, so it is repeated.
    const interrupt = () => {
      timer = setInterval(() => this.#driver.interrupt(), INTERRUPT_EVERY_MS);
    };
    this.#signal?.addEventListener("abort", interrupt, { once: true });
    try {
      // The driver would take a NUL for the end of the text.
      if (sql.includes("\0")) throw new Error("SQL cannot hold a NUL character. Write chr(0) instead.");
      return await this.#driver.run(sql);
    } catch (error) {
      if (this.#transaction) this.#transaction.failed = true;
      throw this.#signal?.aborted ? cancelled() : statementError(error, sql, this.#sensitive);
    } finally {
      clearInterval(timer);
      this.#signal?.removeEventListener("abort", interrupt);
    }
  }

  /** For queries whose columns are text, integers or booleans. */
  async rows(sql: string): Promise<Row[]> {
    return rowsOf(await this.run(sql));
  }

  async transaction<T>(work: () => Promise<T>): Promise<T> {
    if (this.#transaction) return work();
    await this.run("BEGIN");
    const transaction = { failed: false, held: new Map<string, () => void>() };
    this.#transaction = transaction;
    try {
      const result = await work();
      // COMMIT of an aborted transaction rolls back and reports success; any other statement fails.
      if (transaction.failed) await this.run("SELECT 1");
      await this.run("COMMIT");
      return result;
    } catch (error) {
      // This fails only when the transaction has already ended.
      await this.#driver.run("ROLLBACK").catch(() => undefined);
      throw error;
    } finally {
      this.#transaction = undefined;
      for (const release of transaction.held.values()) release();
    }
  }

  async lock(name: string): Promise<void> {
    if (this.#signal?.aborted) throw cancelled();
    const held = this.#transaction?.held;
    if (!held) throw new EngineError(`The lock "${name}" can only be taken inside a transaction.`);
    if (!held.has(name)) held.set(name, await this.#locks.acquire(name, this.#signal));
  }
}

export function rowsOf(result: DuckDBMaterializedResult, print: (cell: unknown) => string = String): Row[] {
  const rows: Row[] = [];
  for (let index = 0; index < result.chunkCount; index++) {
    for (const row of result.getChunk(index).getRows())
      rows.push(row.map((cell) => (cell === null ? null : print(cell))));
  }
  return rows;
}
