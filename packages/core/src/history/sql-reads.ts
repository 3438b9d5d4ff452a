import { WeftError } from "../errors.ts";
import { isKnownDead, type ProcessIdentity } from "../state/processes.ts";
import type { StateDatabase } from "../state/tables.ts";
import { IS_RECENT, MODEL_RUNS, OPERATIONS } from "./tables.ts";
import type {
  HistoryFilter,
  HistoryOutcome,
  HistoryStore,
  ModelRun,
  OperationDetail,
  OperationSummary,
  PlanDetail,
} from "./types.ts";

type Reads = Omit<HistoryStore, "save" | "expire">;
type Cell = string | null | undefined;
/** `o` is the operation's row and `m` a model's. */
type Alias = "o" | "m";

/** `read` gives no rows while history has no tables. */
export function historyReads({ table, literal }: StateDatabase, read: StateDatabase["read"]): Reads {
  const [operations, modelRuns] = [`${table(OPERATIONS)} AS o`, `${table(MODEL_RUNS)} AS m`];
  const list = (values: readonly string[]) => `(${values.map(literal).join(", ")})`;

  /** SQL for a row's outcome, in which what says that it is running and has no process any more has crashed. */
  async function outcomeExpression(): Promise<(alias: Alias) => string> {
    const running = await read(`SELECT id, process, ${IS_RECENT} FROM ${operations} WHERE outcome = 'running'`);
    const crashed = running
      .filter(([, process, isRecent]) => isRecent !== "true" || isKnownDead(parse<ProcessIdentity>(process)))
      .map(([id = ""]) => id);
    return (alias) =>
      crashed.length === 0
        ? `${alias}.outcome`
        : `CASE WHEN ${alias}.outcome = 'running' AND o.id IN ${list(crashed)} THEN 'crashed' ELSE ${alias}.outcome END`;
  }

  function scope(alias: Alias, { environment, since, until }: HistoryFilter) {
    const time = alias === "o" ? "o.started_at" : "m.operation_at";
    return [
      environment !== undefined && `${alias}.environment = ${literal(environment)}`,
      since !== undefined && `${time} >= ${literal(since)}`,
      until !== undefined && `${time} < ${literal(until)}`,
    ];
  }

  function conditions(alias: Alias, outcome: string, filter: HistoryFilter) {
    return [
      ...scope(alias, filter),
      filter.operation && `o.operation = ${literal(filter.operation)}`,
      filter.outcomes?.length && `${outcome} IN ${list(filter.outcomes)}`,
      filter.withFailedAudits && `${alias}.failed_audits > 0`,
      filter.skipIdle && "NOT o.is_idle",
    ];
  }

  const where = (parts: readonly unknown[]) => `WHERE ${["TRUE", ...parts.filter(Boolean)].join(" AND ")}`;
  const limit = (filter: HistoryFilter) => (filter.limit === undefined ? "" : `LIMIT ${literal(filter.limit)}`);

  return {
    async operations(filter) {
      const outcome = (await outcomeExpression())("o");
      const rows = await read(
        `SELECT o.summary, ${outcome} FROM ${operations} ${where(conditions("o", outcome, filter))}
         ORDER BY o.started_at DESC, o.id ${limit(filter)}`,
      );
      return rows.map(([summary, outcome]) => toSummary(summary, outcome));
    },

    async operation(id) {
      const outcome = await outcomeExpression();
      const found = await read(
        `SELECT o.id, o.summary, ${outcome("o")}, o.messages, o.plan FROM ${operations}
         WHERE starts_with(o.id, ${literal(id)}) ORDER BY o.id LIMIT 4`,
      );
      const [, stored, storedOutcome, messages, plan] = theOneMeant(id, found);
      const summary = toSummary(stored, storedOutcome);
      const rows = await read(
        `SELECT m.record, ${outcome("m")}, m.measures FROM ${modelRuns} JOIN ${operations} ON o.id = m.operation_id
         WHERE m.operation_at = ${summary.startedAt} AND o.id = ${literal(summary.id)} ORDER BY m.model`,
      );
      return {
        ...summary,
        ...parse<Pick<OperationDetail, "problems" | "warnings">>(messages),
        plan: summary.plan && { ...summary.plan, detail: parse<PlanDetail>(plan) },
        models: rows.map(toModelRun).sort((a, b) => a.startedAt - b.startedAt),
      };
    },

    async modelRuns(filter) {
      const outcome = await outcomeExpression();
      const ofModel = filter.model !== undefined && `m.model = ${literal(filter.model)}`;
      const rows = await read(
        `SELECT o.summary, ${outcome("o")}, m.record, ${outcome("m")}, ${filter.withMeasures ? "m.measures" : "NULL"}
         FROM ${modelRuns} JOIN ${operations} ON o.id = m.operation_id
         ${where([ofModel, ...conditions("m", outcome("m"), filter)])}
         ORDER BY m.operation_at DESC, m.model ${limit(filter)}`,
      );
      return rows.map(([summary, outcome, ...run]) => ({ ...toSummary(summary, outcome), modelRun: toModelRun(run) }));
    },

    async statistics(filter) {
      const built = "FILTER (WHERE outcome = 'succeeded' AND batches > 0)";
      const rows = await read(
        `SELECT model, COUNT(*), COUNT(*) FILTER (WHERE outcome = 'failed'), SUM(failed_audits),
           ROUND(AVG(duration_ms) ${built}), MAX(duration_ms) ${built}
         FROM ${modelRuns} ${where(["outcome <> 'skipped'", ...scope("m", filter)])} GROUP BY model ORDER BY model`,
      );
      return rows.map(([model = "", runs, failures, failedAudits, mean, longest]) => ({
        model,
        runs: Number(runs),
        failures: Number(failures),
        failedAudits: Number(failedAudits),
        meanMs: mean ? Number(mean) : undefined,
        longestMs: longest ? Number(longest) : undefined,
      }));
    },

    names: async (of) =>
      (await read(`SELECT DISTINCT ${of} FROM ${of === "model" ? modelRuns : operations} ORDER BY 1`)).flat(),
  };
}

function theOneMeant(id: string, found: readonly (readonly string[])[]): readonly string[] {
  const [first, second] = found;
  if (!first) {
    throw new WeftError(`History has no plan or run with the id ${id}.`, {
      hint: "It may have expired. `weft history` lists those that are kept.",
    });
  }
  const isWithItsRepeats = found.every(([other]) => other === first[0] || other?.startsWith(`${first[0]}-`));
  if (!second || isWithItsRepeats) return first;
  throw new WeftError(`Several ids begin with "${id}".`, {
    hint: `Give more of it, as in ${first[0]} or ${second[0]}.`,
  });
}

const parse = <T>(json: Cell) => JSON.parse(json ?? "") as T;

function toSummary(json: Cell, outcome: Cell): OperationSummary {
  return { ...parse<OperationSummary>(json), outcome: outcome as HistoryOutcome };
}

function toModelRun([json, outcome, measures]: readonly Cell[]): ModelRun {
  return {
    ...parse<ModelRun>(json),
    outcome: outcome as HistoryOutcome,
    ...(measures && { measures: parse(measures) }),
  };
}
