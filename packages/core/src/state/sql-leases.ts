import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import type { Session } from "../engine/contract.ts";
import { WeftError } from "../errors.ts";
import { isKnownDead, DATABASE_NOW as NOW, type ProcessIdentity, thisProcess } from "./processes.ts";
import type { Lease, LeaseClaims } from "./store.ts";
import type { StateDatabase } from "./tables.ts";

const LEASE_MS = 60_000;
const RENEW_EVERY_MS = 10_000;
/** A holder stops committing this long before its lease could be given to another. */
const MARGIN_MS = 10_000;

interface LeaseRecord extends LeaseClaims, ProcessIdentity {
  readonly purpose: string;
  readonly host: string;
}

function conflicts(wanted: LeaseClaims, held: LeaseClaims): boolean {
  const exclusive = new Set(wanted.exclusive);
  const shared = new Set(wanted.shared);
  return (
    held.exclusive.some((name) => exclusive.has(name) || shared.has(name)) ||
    held.shared.some((name) => exclusive.has(name))
  );
}

export async function claimedNames(database: StateDatabase): Promise<Set<string>> {
  const rows = await database.read(`SELECT record FROM ${database.table("weft_leases")} WHERE expires_at > ${NOW}`);
  const live = rows.map(([json = ""]) => JSON.parse(json) as LeaseRecord).filter((record) => !isKnownDead(record));
  return new Set(live.flatMap((record) => [...record.exclusive, ...record.shared]));
}

function describeHolder({ purpose, pid, host }: LeaseRecord): string {
  return `${purpose} (process ${pid} on ${host})`;
}

/** Call inside a write. Expired leases are deleted, so that a stalled holder cannot renew and go on. */
async function liveLeases(database: StateDatabase, session: Session): Promise<LeaseRecord[]> {
  const leases = database.table("weft_leases");
  await session.execute(`DELETE FROM ${leases} WHERE expires_at <= ${NOW}`);
  const { rows } = await session.query(`SELECT record FROM ${leases}`);
  return rows.map(([json]) => JSON.parse(json ?? "") as LeaseRecord).filter((record) => !isKnownDead(record));
}

/** Call inside a write, which keeps new holders out until it ends. */
export async function anyHolder(database: StateDatabase, session: Session): Promise<string | undefined> {
  const [holder] = await liveLeases(database, session);
  return holder && describeHolder(holder);
}

export async function tryLease(
  database: StateDatabase,
  purpose: string,
  claims: LeaseClaims,
): Promise<Lease | { heldBy: string }> {
  const leases = database.table("weft_leases");
  const id = database.literal(randomUUID());
  const record: LeaseRecord = { ...claims, purpose, host: hostname(), ...thisProcess() };
  const askedAt = Date.now();
  const rival = await database.write(async (session) => {
    // An attempt whose answer was lost may have stored it.
    await session.execute(`DELETE FROM ${leases} WHERE id = ${id}`);
    const found = (await liveLeases(database, session)).find((other) => conflicts(claims, other));
    if (found) return found;
    const json = database.literal(JSON.stringify(record));
    await session.execute(`INSERT INTO ${leases} VALUES (${id}, ${NOW} + ${LEASE_MS}, ${json})`);
    return undefined;
  });
  if (rival) return { heldBy: describeHolder(rival) };
  return keepAlive(database, id, askedAt);
}

function keepAlive(database: StateDatabase, id: string, askedAt: number): Lease {
  const leases = database.table("weft_leases");
  let safeUntil = askedAt + LEASE_MS - MARGIN_MS;
  const renew = async () => {
    const startedAt = Date.now();
    // A rival deletes an expired row before it takes over, so a row that is still there is still ours.
    const renewed = await database.write((session) =>
      session.execute(`UPDATE ${leases} SET expires_at = ${NOW} + ${LEASE_MS} WHERE id = ${id}`),
    );
    safeUntil = renewed ? startedAt + LEASE_MS - MARGIN_MS : 0;
  };
  // A failed renewal needs no handling here: `safeUntil` runs out.
  const timer = setInterval(() => void renew().catch(() => {}), RENEW_EVERY_MS).unref();
  return {
    async assertHeld() {
      if (Date.now() >= safeUntil) await renew();
      if (Date.now() < safeUntil) return;
      throw new WeftError("This command lost its lease in state, so another one may have taken over its work.", {
        hint: "Check the state connection, then run the command again.",
      });
    },
    async release() {
      clearInterval(timer);
      await database.write((session) => session.execute(`DELETE FROM ${leases} WHERE id = ${id}`));
    },
  };
}
