import { type Environment, type EnvironmentEntry, PRODUCTION, type Services, type StateStore } from "@sqlweft/core";
import { diffVersions } from "@sqlweft/core/catalog";
import type { Difference, EnvironmentRow } from "@sqlweft/ui/contract";

/** Production comes first, and then the most recently planned. */
export async function listEnvironments(services: Services): Promise<EnvironmentRow[]> {
  const environments = await services.state.getEnvironments();
  const production = environments.get(PRODUCTION);
  const rows: EnvironmentRow[] = [];
  for (const environment of environments.values()) rows.push(await rowOf(services, environment, production));
  return rows.sort(
    (a, b) => Number(b.name === PRODUCTION) - Number(a.name === PRODUCTION) || b.updatedAt - a.updatedAt,
  );
}

export async function describeEnvironment(services: Services, name: string): Promise<EnvironmentRow | undefined> {
  const { state } = services;
  const environments = await state.getEnvironments([name, PRODUCTION]);
  const [environment, production] = [environments.get(name), environments.get(PRODUCTION)];
  const row = environment && (await rowOf(services, environment, production));
  if (!environment || !production || !row?.differences) return row;

  const edited = new Set(row.differences.flatMap(({ model, type }) => (type === "indirect" ? [] : model)));
  const [before, after] = [await modelsOf(state, production, edited), await modelsOf(state, environment, edited)];
  const categories = await categoriesOf(state, environment, production);
  const differences = row.differences.map(async (difference): Promise<Difference> => {
    const { model } = difference;
    const [was, is] = [before.get(model), after.get(model)];
    return {
      ...difference,
      category: categories.get(model),
      diff: was && is && (await diffVersions(state, model, was, is)),
    };
  });
  return { ...row, differences: await Promise.all(differences) };
}

async function rowOf({ state, settings }: Services, environment: Environment, production: Environment | undefined) {
  const { name, planId, updatedAt, expiresAt } = environment;
  const [lastRun] = await state.history.operations({ environment: name, operation: "run", skipIdle: true, limit: 1 });
  return {
    ...{ name, planId, updatedAt, expiresAt, lastRun },
    models: entriesOf(environment).size,
    isPinned: settings.pinnedEnvironments.includes(name),
    differences: production && name !== PRODUCTION ? differencesOf(environment, production) : undefined,
  } satisfies EnvironmentRow;
}

/** Without the copies that planning derives for other gateways. */
function entriesOf({ entries }: Environment): Map<string, EnvironmentEntry> {
  return new Map(entries.filter(({ snapshot }) => !snapshot.copyOf).map((entry) => [entry.snapshot.name, entry]));
}

function differencesOf(environment: Environment, production: Environment): Difference[] {
  const [before, after] = [entriesOf(production), entriesOf(environment)];
  return [...new Set([...after.keys(), ...before.keys()])].flatMap((model) => {
    const [was, is] = [before.get(model), after.get(model)];
    const type = typeOf(was, is);
    return type ? { model, type, sharesTable: was?.snapshot.table === (is?.preview ?? is?.snapshot.table) } : [];
  });
}

function typeOf(was: EnvironmentEntry | undefined, is: EnvironmentEntry | undefined): Difference["type"] | undefined {
  if (!was || !is) return was ? "removed" : "added";
  const [before, after] = [was.snapshot.fingerprint, is.snapshot.fingerprint];
  if (before.data !== after.data) return "direct";
  if (before.metadata !== after.metadata) return "metadata";
  return before.lineage === after.lineage ? undefined : "indirect";
}

async function modelsOf(state: StateStore, { entries }: Environment, names: ReadonlySet<string>) {
  const snapshots = await state.getSnapshots(
    entries.flatMap(({ snapshot }) => (names.has(snapshot.name) ? snapshot.id : [])),
  );
  return new Map([...snapshots.values()].map(({ name, model }) => [name, model]));
}

async function categoriesOf(state: StateStore, { name }: Environment, production: Environment) {
  const filter = {
    environment: name,
    operation: "plan",
    outcomes: ["succeeded"],
    since: production.updatedAt,
  } as const;
  const [latest] = await state.history.operations({ ...filter, limit: 1 });
  const detail = latest && (await state.history.operation(latest.id)).plan?.detail;
  return new Map(
    detail?.comparedWith === PRODUCTION ? detail.changes.map(({ model, category }) => [model, category]) : [],
  );
}
