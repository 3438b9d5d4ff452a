import type { ObjectName } from "@sqlweft/sql";
import { registerComments } from "../build/annotate.ts";
import type { Engine, Session } from "../engine/contract.ts";
import { moveRows } from "../transfer/move.ts";
import type { ServedTable } from "./tables.ts";

interface Receiver {
  readonly engine: Engine;
  readonly session: Session;
}

/** With transactions, all that `work` reads is of one moment, even views of tables that other programs write. */
export function readTogether<T>(engine: Engine, session: Session, work: () => Promise<T>): Promise<T> {
  return session.transaction(async () => {
    if (engine.dialect === "postgres") await session.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
    return work();
  });
}

/** Streams the table into a new one on another engine, as a transfer between gateways does. Returns its rows. */
export async function carryTable(
  served: ServedTable,
  sender: Session,
  to: Receiver,
  table: ObjectName,
): Promise<number> {
  const { model, engine: from, source: sourceTable } = served;
  const link = {
    source: model,
    from,
    to: to.engine,
    destination: "the export",
    sender,
    receiver: to.session,
    sourceTable,
  };
  const move = { ...link, copy: model, table, dependents: () => "keep" as const, intervals: undefined };
  return (await to.session.transaction(() => moveRows(move))).rows;
}

export function describeTable({ model }: ServedTable, { engine, session }: Receiver, name: ObjectName): Promise<void> {
  return registerComments(engine, session, model, { name, type: "table" });
}
