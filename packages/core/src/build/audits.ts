import { EngineError, type Session } from "../engine/contract.ts";
import type { Member } from "../environment/layout.ts";
import { toProblem, WeftError } from "../errors.ts";
import { type AuditResult, auditOutcome } from "../events.ts";
import { keyOf } from "../gateway/location.ts";
import type { Audit, Model, ModelName } from "../model/model.ts";
import { blaming, type Rendered } from "../render/rendered.ts";
import { renderAudit } from "../render/renderer.ts";
import type { Sources } from "../render/sources.ts";
import type { Interval } from "../time/types.ts";
import type { TableChange } from "../write/atomic/change.ts";
import { timeFilter } from "../write/time-filter.ts";
import { carryFailures, type Failures, storeFailures } from "./audit-failures.ts";
import { judge, limited } from "./audit-verdict.ts";
import { type Build, type Scene, sceneRendering } from "./types.ts";

const SAMPLE_ROWS = 5;

type Rows = TableChange["after"];

interface Check extends Failures {
  readonly result: AuditResult;
}

/** Audits the table inside a build's transaction, or the rows that it is `aboutToHold`. Throws when one blocks. */
export async function enforceAudits(
  build: Build,
  session: Session,
  member: Member,
  interval: Interval,
  audits: readonly Audit[],
  aboutToHold?: Rows,
): Promise<void> {
  if (audits.length === 0) return;
  const check = await checker(build, session, member, interval, aboutToHold);
  const checks: Check[] = [];
  for (const audit of audits) checks.push(await check(audit));
  const blocked = blockingError(checks.map(({ result }) => result));
  const mayRollBack = build.services.engine.capabilities.transactions && (blocked || build.sharedSession);
  for (const each of checks) await (mayRollBack ? carryFailures : storeFailures)(build, session, each);
  if (blocked) throw blocked;
}

/** Audits outside a transaction, where a failure is a result. So is a graded audit that cannot run. */
export async function reportAudits(
  scene: Scene,
  session: Session,
  member: Member,
  interval: Interval,
  storesFailures: boolean,
): Promise<AuditResult[]> {
  const check = await checker(scene, session, member, interval);
  const results: AuditResult[] = [];
  for (const audit of member.model.audits) {
    try {
      const checked = await check(audit);
      if (storesFailures) await storeFailures(scene, session, checked);
      results.push(checked.result);
    } catch (error) {
      const isConnection = error instanceof EngineError && error.reason !== "statement";
      if (!audit.thresholds || !(error instanceof WeftError) || isConnection) throw error;
      const common = { ...identityOf(member.model, audit), blocking: true, failingRows: 0 };
      results.push({ ...common, outcome: "error", problem: toProblem(error) });
    }
  }
  return results;
}

async function checker(scene: Scene, session: Session, member: Member, interval: Interval, standIn?: Rows) {
  const { model } = member;
  const plain = sceneRendering(scene, session, "auditing", interval);
  const rendering = standIn ? { ...plain, sources: withRows(plain.sources, session, member, standIn) } : plain;
  const needsRows = model.audits.some(({ wholeTable }) => !wholeTable);
  const rows = needsRows ? await rowsOfInterval(scene, session, member, interval, standIn) : undefined;
  return async (audit: Audit): Promise<Check> => {
    const query = await renderAudit(rendering, model, audit, audit.wholeTable ? undefined : rows);
    const found = { ...identityOf(model, audit), ...(await judge(session, audit, query)) };
    const result = auditOutcome(found) === "pass" ? found : { ...found, ...(await evidence(session, audit, query)) };
    scene.services.emit({ type: "auditFinished", ...result });
    return { audit, query, result };
  };
}

function identityOf(model: Model, audit: Audit) {
  const { name, blocking, location } = audit;
  const earlier = model.audits.filter((other) => other.name === name).indexOf(audit);
  return { model: model.name, audit: name, ...(earlier > 0 && { occurrence: earlier + 1 }), blocking, location };
}

async function evidence(session: Session, audit: Audit, query: Rendered): Promise<Pick<AuditResult, "sample" | "sql">> {
  const sample = await blaming(query, () => session.query(limited(audit, query), { limit: SAMPLE_ROWS }));
  return { sample, sql: query.redact?.(query.text) ?? query.text };
}

async function rowsOfInterval(
  { services }: Scene,
  session: Session,
  { model, table }: Member,
  interval: Interval,
  standIn?: Rows,
) {
  if (model.kind.name !== "INCREMENTAL_BY_TIME_RANGE" || !table) return undefined;
  const held = standIn && "table" in standIn ? standIn.table : table;
  const columns = await session.columnsOf(held);
  if (!columns) return undefined;
  const { engine } = services;
  const from = standIn && "query" in standIn ? `(${standIn.query}) AS weft_after` : engine.quoteName(held);
  return `SELECT * FROM ${from} WHERE ${timeFilter(model.kind, columns, interval, engine.dialect)}`;
}

/** The model's name, however it is spelt, stands for these rows. A query has the table's own columns. */
function withRows(sources: Sources, session: Session, { model, table }: Member, rows: Rows): Sources {
  const isOwn = (name: ModelName) => {
    const found = sources.find(name);
    return found !== undefined && "table" in found && table !== undefined && keyOf(found.table) === keyOf(table);
  };
  const find = (name: ModelName) => (isOwn(name) ? rows : sources.find(name));
  if (!("table" in rows)) return { ...sources, find };
  const { warehouse } = sources;
  return {
    ...sources,
    find,
    columnsOf: (name) => (isOwn(name) ? session.columnsOf(rows.table) : sources.columnsOf(name)),
    warehouse: warehouse && {
      ...warehouse,
      tables: () => warehouse.tables().map((each) => (each.model.name === model.name ? { ...each, ...rows } : each)),
    },
  };
}

function blockingError(results: readonly AuditResult[]): WeftError | undefined {
  const failed = results.filter((result) => auditOutcome(result) === "fail");
  const [first] = failed;
  if (!first) return undefined;
  const [noun, remedy] = first.outcome
    ? ["test", "give the test `severity: warn`"]
    : ["audit", "make the audit non-blocking"];
  const counts = failed.map(({ audit, failingRows }) => `${audit} (${failingRows} row${failingRows === 1 ? "" : "s"})`);
  return new WeftError(`${first.model} failed ${noun}${failed.length > 1 ? "s" : ""} ${counts.join(", ")}.`, {
    location: first.location,
    hint: `Fix the model or the data that it reads and try again, or ${remedy}.`,
  });
}
