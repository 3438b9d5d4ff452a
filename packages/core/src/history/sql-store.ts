import type { StateDatabase } from "../state/tables.ts";
import { historyReads } from "./sql-reads.ts";
import { expiryStatements, freeId, saveStatements } from "./sql-writes.ts";
import { createStatements, hasTables } from "./tables.ts";
import type { HistoryStore } from "./types.ts";

export function openHistoryStore(database: StateDatabase): HistoryStore & { forget(): void } {
  let exists = false;
  async function findTables(): Promise<boolean> {
    exists ||= await database.engine.withSession((session) => hasTables(database, session));
    return exists;
  }

  return {
    ...historyReads(database, async (sql) => ((await findTables()) ? database.read(sql) : [])),

    async save(update) {
      const { opening, summary } = update;
      const saved = database.write(async (session) => {
        // Asking first spares a role that may write to the tables, but not create them.
        const isFirst = !exists && !(await hasTables(database, session));
        const mayRepeat = opening && summary.operation === "plan" && !isFirst;
        const id = mayRepeat ? await freeId(database, session, update) : summary.id;
        const statements = [...(isFirst ? createStatements(database) : []), ...saveStatements(database, id, update)];
        await session.execute(statements.join(";\n"));
        return id;
      });
      // Someone may have dropped the tables.
      exists = await saved.then(Boolean, () => false);
      return saved;
    },

    async expire(before) {
      if (!(await findTables())) return;
      await database.write((session) => session.execute(expiryStatements(database, before).join(";\n")));
    },

    forget() {
      exists = false;
    },
  };
}
