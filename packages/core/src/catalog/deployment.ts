import { splitName } from "@sqlweft/sql";
import type { QueryResult } from "../engine/contract.ts";
import { entriesByName, type Member, toMember } from "../environment/layout.ts";
import { withWarehouse } from "../environment/warehouse.ts";
import { onGateway } from "../gateway/gateways.ts";
import { keyOf } from "../gateway/location.ts";
import type { ModelName } from "../model/model.ts";
import { checkIntervals } from "../operations/check-intervals.ts";
import type { Services } from "../services.ts";
import { environmentName } from "../snapshot/naming.ts";
import type { Fingerprint } from "../state/types.ts";
import type { Instant, Interval } from "../time/types.ts";

/** A model as one environment has it. */
export interface Deployment {
  readonly fingerprint: Fingerprint;
  readonly table?: string | undefined;
  readonly view?: string | undefined;
  readonly loaded: readonly Interval[];
  /** What a run would find due. */
  readonly missing: readonly Interval[];
  readonly writtenAt?: Instant | undefined;
}

async function memberOf({ state }: Services, environment: string, name: ModelName): Promise<Member | undefined> {
  const key = environmentName(environment);
  const entry = entriesByName((await state.getEnvironments([key])).get(key)).get(name);
  const snapshot = entry && (await state.getSnapshots([entry.snapshot.id])).get(entry.snapshot.id);
  return snapshot && toMember(snapshot.model, entry);
}

export async function deploymentOf(
  services: Services,
  environment: string,
  name: ModelName,
): Promise<Deployment | undefined> {
  const member = await memberOf(services, environment, name);
  if (!member) return undefined;
  const { entry, key, table } = member;
  const record = (await services.state.getTables([key])).get(key);
  const due = await checkIntervals(services, { environment, signals: false });
  return {
    fingerprint: entry.snapshot.fingerprint,
    table: table && keyOf(table),
    view: entry.view && keyOf(entry.view),
    loaded: record?.intervals ?? [],
    missing: due.find(({ model }) => model === name)?.missing ?? [],
    writtenAt: record?.writtenAt,
  };
}

/** The first rows of the model's table. Undefined when the environment has none. */
export async function previewRows(
  services: Services,
  environment: string,
  name: ModelName,
  limit: number,
): Promise<QueryResult | undefined> {
  const member = await memberOf(services, environment, name);
  const table = member?.model.kind.name === "EXTERNAL" ? splitName(name) : member?.table;
  if (!member || !table) return undefined;
  const there = onGateway(services, member.model.gateway);
  return withWarehouse(there, async (session) => {
    const filter = await session.wholeTableFilter?.(table, "t");
    const where = filter ? ` WHERE ${filter}` : "";
    return session.query(`SELECT * FROM ${there.engine.quoteName(table)} AS t${where} LIMIT ${limit}`);
  });
}
