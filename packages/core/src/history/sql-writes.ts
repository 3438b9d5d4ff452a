import type { Session } from "../engine/contract.ts";
import { DATABASE_NOW, thisProcess } from "../state/processes.ts";
import type { StateDatabase } from "../state/tables.ts";
import type { Instant } from "../time/types.ts";
import { IS_RECENT, MODEL_RUNS, OPERATIONS } from "./tables.ts";
import { failedAudits, isIdle } from "./totals.ts";
import type { HistoryUpdate } from "./types.ts";

/** The API can apply one plan again after a failure, and each attempt keeps its own record. */
export async function freeId({ table, literal }: StateDatabase, session: Session, { summary }: HistoryUpdate) {
  const { rows } = await session.query(
    `SELECT COUNT(*) FROM ${table(OPERATIONS)}
     WHERE starts_with(id, ${literal(summary.id)}) AND started_at < ${summary.startedAt}`,
  );
  const earlier = Number(rows[0]?.[0]);
  return earlier > 0 ? `${summary.id}-${earlier + 1}` : summary.id;
}

/** A fixed number of statements, however many models have changed. */
export function saveStatements(database: StateDatabase, id: string, update: HistoryUpdate): string[] {
  const { table, literal } = database;
  const { summary, problems, warnings, models, opening, expireBefore } = update;
  const json = (value: unknown) => (value === undefined ? "NULL" : literal(JSON.stringify(value)));
  const [at, environment] = [summary.startedAt, literal(summary.environment)];
  const isOwn = `started_at = ${at} AND id = ${literal(id)}`;
  const changing = {
    seen_at: DATABASE_NOW,
    outcome: literal(summary.outcome),
    is_idle: isIdle(summary),
    failed_audits: summary.totals.failedAudits,
    summary: json({ ...summary, id }),
    messages: json({ problems, warnings }),
  };
  const statements: string[] = [];
  if (opening) {
    const fixed = [literal(id), at, literal(summary.operation), environment, json(thisProcess()), json(opening.plan)];
    statements.push(
      `DELETE FROM ${table(OPERATIONS)} WHERE ${isOwn}`,
      `INSERT INTO ${table(OPERATIONS)} VALUES (${[...fixed, ...Object.values(changing)].join(", ")})`,
    );
  } else {
    const assignments = Object.entries(changing).map(([column, value]) => `${column} = ${value}`);
    statements.push(`UPDATE ${table(OPERATIONS)} SET ${assignments.join(", ")} WHERE ${isOwn}`);
  }
  if (models.length > 0) {
    const rows = models.map(({ measures, ...run }) => {
      const facts = [literal(run.outcome), run.durationMs, run.batches, failedAudits(run).length];
      return `(${[literal(id), at, environment, literal(run.model), ...facts, json(run), json(measures)].join(", ")})`;
    });
    statements.push(
      `DELETE FROM ${table(MODEL_RUNS)} WHERE operation_at = ${at} AND operation_id = ${literal(id)}
       AND model IN (${models.map(({ model }) => literal(model)).join(", ")})`,
      `INSERT INTO ${table(MODEL_RUNS)} VALUES ${rows.join(",\n")}`,
    );
  }
  return expireBefore === undefined ? statements : [...statements, ...expiryStatements(database, expireBefore)];
}

/** What is still running stays, however long it has taken. */
export function expiryStatements({ table }: StateDatabase, before: Instant): string[] {
  return [
    `DELETE FROM ${table(OPERATIONS)} WHERE started_at < ${before} AND NOT (outcome = 'running' AND ${IS_RECENT})`,
    `DELETE FROM ${table(MODEL_RUNS)} WHERE operation_at < ${before}
     AND operation_id NOT IN (SELECT id FROM ${table(OPERATIONS)} WHERE started_at < ${before})`,
  ];
}
