import type { Session } from "../engine/contract.ts";
import type { Member } from "../environment/layout.ts";
import { WeftError } from "../errors.ts";
import type { AuditResult } from "../events.ts";
import type { Audit } from "../model/model.ts";
import { blaming } from "../render/rendered.ts";
import { renderAudit } from "../render/renderer.ts";
import type { Interval } from "../time/types.ts";
import { timeFilter } from "../write/time-filter.ts";
import { type Scene, sceneRendering } from "./types.ts";

const SAMPLE_ROWS = 5;

export async function runAudits(
  scene: Scene,
  session: Session,
  member: Member,
  interval: Interval,
  audits: readonly Audit[] = member.model.audits,
): Promise<AuditResult[]> {
  if (audits.length === 0) return [];
  const { model } = member;
  const rendering = sceneRendering(scene, session, "auditing", interval);
  const rows = await rowsOfInterval(scene, session, member, interval);
  const results: AuditResult[] = [];
  for (const audit of audits) {
    const query = await renderAudit(rendering, model, audit, rows);
    const ask = (sql: string, limit?: number) => blaming(query, () => session.query(sql, { limit }));
    const count = await ask(`SELECT count(*) FROM (${query.text}) AS weft_audit`);
    const failingRows = Number(count.rows[0]?.[0]);
    const shown = query.redact?.(query.text) ?? query.text;
    const evidence = failingRows > 0 && { sample: await ask(query.text, SAMPLE_ROWS), sql: shown };
    const { name, blocking, location } = audit;
    const result = { model: model.name, audit: name, blocking, location, failingRows, ...evidence };
    scene.services.emit({ type: "auditFinished", ...result });
    results.push(result);
  }
  return results;
}

async function rowsOfInterval({ services }: Scene, session: Session, { model, table }: Member, interval: Interval) {
  if (model.kind.name !== "INCREMENTAL_BY_TIME_RANGE" || !table) return undefined;
  const columns = await session.columnsOf(table);
  if (!columns) return undefined;
  const { engine } = services;
  return `SELECT * FROM ${engine.quoteName(table)} WHERE ${timeFilter(model.kind, columns, interval, engine.dialect)}`;
}

export function throwIfBlocked(results: readonly AuditResult[]): void {
  const failed = results.filter((result) => result.blocking && result.failingRows > 0);
  const [first] = failed;
  if (!first) return;
  const counts = failed.map(({ audit, failingRows }) => `${audit} (${failingRows} row${failingRows > 1 ? "s" : ""})`);
  throw new WeftError(`${first.model} failed audit${failed.length > 1 ? "s" : ""} ${counts.join(", ")}.`, {
    location: first.location,
    hint: "Fix the model or the data that it reads and try again, or make the audit non-blocking.",
  });
}
