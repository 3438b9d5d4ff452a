import type { DuckDBConnection } from "@duckdb/node-api";
import { catalogOf } from "./routing.ts";

/**
 * A DuckDB transaction can write to one catalog only. So each further catalog gets a transaction on a connection
 * of its own, and all stay open until the work has succeeded.
 */
export class Transaction {
  /** Releases of the locks that it holds, by name. */
  readonly locks = new Map<string, () => void>();
  /** The connections on which a statement failed. */
  readonly doubtful = new Set<DuckDBConnection>();
  readonly #main: DuckDBConnection;
  readonly #catalogs: readonly string[];
  readonly #connect: () => Promise<DuckDBConnection>;
  /** In the order in which they were last written to. */
  readonly #byCatalog = new Map<string, DuckDBConnection>();

  constructor(main: DuckDBConnection, catalogs: readonly string[], connect: () => Promise<DuckDBConnection>) {
    this.#main = main;
    this.#catalogs = catalogs;
    this.#connect = connect;
  }

  async driverFor(sql: string): Promise<DuckDBConnection> {
    const catalog = this.#catalogs.length > 1 ? catalogOf(sql, this.#catalogs) : undefined;
    if (!catalog) return this.#main;
    const known = this.#byCatalog.get(catalog.name);
    if (!catalog.writes) return known ?? this.#main;
    const driver = known ?? (this.#byCatalog.size === 0 ? this.#main : await this.#connect());
    this.#byCatalog.delete(catalog.name);
    this.#byCatalog.set(catalog.name, driver);
    if (!known && driver !== this.#main) await driver.run("BEGIN");
    return driver;
  }

  /** The last write commits last, so that a caller who finds it after a crash knows that all are in. */
  get drivers(): DuckDBConnection[] {
    return this.#byCatalog.size > 0 ? [...this.#byCatalog.values()] : [this.#main];
  }

  /** Closing a connection rolls back what it has not committed. */
  end(): void {
    for (const driver of this.drivers) if (driver !== this.#main) driver.closeSync();
    for (const release of this.locks.values()) release();
  }
}
