import { entriesByName } from "../environment/layout.ts";
import { everHeld } from "../environment/ranges.ts";
import { settleAbandonedPromotions } from "../environment/settle.ts";
import { type Problem, WeftError } from "../errors.ts";
import { checkHome } from "../gateway/home.ts";
import type { ModelName } from "../model/model.ts";
import type { Services } from "../services.ts";
import { environmentName } from "../snapshot/naming.ts";
import type { EnvironmentViews } from "../state/environment-views.ts";
import {
  type Environment,
  type EnvironmentEntry,
  PRODUCTION,
  type TableKey,
  type TableRecord,
} from "../state/types.ts";
import { formatInstant, type Instant, parseEndTime, parseTime } from "../time/index.ts";
import type { Takeover } from "./predecessor.ts";
import type { PlanOptions } from "./types.ts";

export interface Times {
  readonly executionTime: Instant;
  readonly start: Instant | undefined;
  readonly end: Instant | undefined;
}

/** What a plan starts from: its options and everything read from state. */
export interface Planning extends Times {
  readonly services: Services;
  readonly options: PlanOptions;
  readonly name: string;
  readonly isProduction: boolean;
  readonly effectiveFrom: Instant | undefined;
  /** This one, production and the one that it is made from. */
  readonly environments: ReadonlyMap<string, Environment>;
  readonly everyEnvironment: readonly EnvironmentViews[];
  /** The environment as state has it, even if it has expired. */
  readonly current: Environment | undefined;
  /** The environment that changes are measured from. */
  readonly base: Environment | undefined;
  readonly inCurrent: ReadonlyMap<ModelName, EnvironmentEntry>;
  readonly inBase: ReadonlyMap<ModelName, EnvironmentEntry>;
  readonly inProduction: ReadonlyMap<ModelName, EnvironmentEntry>;
  readonly tables: ReadonlyMap<TableKey, TableRecord>;
  readonly warnings: Problem[];
  /** Set when the plan takes production over from another tool. */
  readonly takeover?: Takeover | undefined;
}

export function resolveTimes(options: Pick<PlanOptions, "start" | "end" | "executionTime">): Times {
  const now = Date.now();
  const executionTime =
    options.executionTime === undefined ? now : parseTime(options.executionTime, now, { exact: true });
  const start = options.start === undefined ? undefined : parseTime(options.start, executionTime);
  const end = options.end === undefined ? undefined : parseEndTime(options.end, executionTime);
  if (start !== undefined && start >= (end ?? executionTime + 1)) {
    const limit = end === undefined ? `the execution time, ${formatInstant(executionTime)}` : `the end, ${options.end}`;
    throw new WeftError(`The start, ${options.start}, is after ${limit}.`, { hint: "Give an earlier --start." });
  }
  return { executionTime, start, end };
}

export function hasExpired(environment: Environment): boolean {
  return environment.expiresAt !== undefined && environment.expiresAt <= Date.now();
}

export async function beginPlanning(services: Services, options: PlanOptions): Promise<Planning> {
  const name = environmentName(options.environment);
  const isProduction = name === PRODUCTION;
  const times = resolveTimes(options);
  const effectiveFrom = resolveEffectiveFrom(options, times.executionTime);
  if (isProduction) checkProductionOptions(options);

  await settleAbandonedPromotions(services);
  const sourceName = environmentName(options.createFrom);
  const environments = await services.state.getEnvironments([name, sourceName, PRODUCTION]);
  const everyEnvironment = await services.state.listViews();
  checkHome(services, everyEnvironment);
  const tables = await services.state.getTables();
  const current = environments.get(name);
  const warnings: Problem[] = [];
  const goesOn = current && (isProduction || !(hasExpired(current) || services.settings.alwaysRecreateEnvironment));
  if (!goesOn && sourceName !== PRODUCTION && !environments.has(sourceName)) {
    warnings.push({ message: `Environment ${sourceName} does not exist, so ${name} starts from prod.` });
  }
  const base = goesOn ? current : (environments.get(sourceName) ?? environments.get(PRODUCTION));
  return {
    ...times,
    services,
    options,
    name,
    isProduction,
    effectiveFrom,
    environments,
    everyEnvironment,
    current,
    base,
    inCurrent: entriesByName(current),
    inBase: entriesByName(base),
    inProduction: entriesByName(environments.get(PRODUCTION)),
    tables,
    warnings,
  };
}

function resolveEffectiveFrom({ effectiveFrom }: PlanOptions, executionTime: Instant): Instant | undefined {
  if (effectiveFrom === undefined) return undefined;
  const instant = parseTime(effectiveFrom, executionTime);
  if (instant <= executionTime) return instant;
  throw new WeftError(`--effective-from ${effectiveFrom} is in the future.`, {
    hint: "Give a time in the past, or leave it out to change only the intervals to come.",
  });
}

function checkProductionOptions({ start, end, restateModels, backfillModels }: PlanOptions): void {
  if (restateModels?.length) return;
  if (start !== undefined || end !== undefined) {
    throw new WeftError("A plan for prod takes --start and --end only with --restate-model: they could leave a gap.", {
      hint: "Leave them out, or plan a development environment: weft plan dev --start …",
    });
  }
  if (backfillModels?.length) {
    throw new WeftError("A plan for prod cannot take --backfill-model: the other models would be left empty.", {
      hint: "Use --select-model to deploy only some changes, or plan a development environment.",
    });
  }
}

/** Where production's table of this model begins and ends. */
export function productionSpan({ inProduction, tables }: Planning, name: ModelName) {
  const key = inProduction.get(name)?.snapshot.table;
  const intervals = everHeld(key === undefined ? undefined : tables.get(key));
  return { start: intervals[0]?.start, end: intervals.at(-1)?.end };
}
