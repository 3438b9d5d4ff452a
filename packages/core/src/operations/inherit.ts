import { annotateTable } from "../build/annotate.ts";
import { type Build, buildOn, sceneRendering } from "../build/types.ts";
import { executeAll } from "../build/write-model.ts";
import type { Session } from "../engine/contract.ts";
import { type Member, objectOf } from "../environment/layout.ts";
import { withWarehouse } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import type { Located } from "../gateway/location.ts";
import { isIncremental } from "../model/kind.ts";
import { countRows } from "../plan/inheritance.ts";
import { lastInterval } from "../plan/schema-check.ts";
import type { Inheritance } from "../plan/types.ts";
import { renderModelStatements, runtimeOf } from "../render/renderer.ts";
import { auditsHash } from "../snapshot/fingerprint.ts";
import type { Interval } from "../time/index.ts";
import { differingTypes } from "../write/inherited-types.ts";
import { alterTable, wantedColumns } from "./alter.ts";

/** Other statements had their effect on the rows already. */
const ADDS_INDEX =
  /^(?:\s|--.*\n|\/\*[\s\S]*?\*\/)*(?:create\s+(?:unique\s+)?index\b|alter\s+table\s[^;]*?\sadd\s+(?:constraint|primary\s+key|unique|check)\b)/i;

/** Makes a table that holds a predecessor's rows the model's own. The models that it reads are built by now. */
export async function inherit(
  home: Build,
  member: Member & { readonly table: Located },
  { isUnchanged, isAudited, rows }: Inheritance,
  { intervals, isCopy }: { readonly intervals: readonly Interval[]; readonly isCopy: boolean },
): Promise<void> {
  const { model, key, table } = member;
  const build = buildOn(home, table.gateway);
  const { ledger, services } = build;
  if (rows !== undefined && rows !== (await countRows(home.services, table))) {
    throw new WeftError(`Rows were written to ${model.name} since this plan was made.`, {
      hint: "Stop the scheduler that writes them, and plan again with --adopt.",
    });
  }
  if (isIncremental(model.kind)) {
    if (isUnchanged) {
      const castColumns = await withWarehouse(services, async (session) => {
        const current = (await session.columnsOf(table)) ?? [];
        return differingTypes(await wantedColumns(build, session, member), current, services.engine.dialect);
      });
      ledger.put({ ...ledger.get(key), castColumns: castColumns.length > 0 ? castColumns : undefined });
    }
    await alterTable(home, member, { kind: "alterTable", model: model.name, table, changes: [] });
  }
  if (isCopy) {
    await withWarehouse(services, (session) =>
      session.transaction(async () => {
        await addIndexes(build, session, member, services.engine.quoteName(table));
        await annotateTable(services.engine, session, model, objectOf(member, services.engine));
      }),
    );
  }
  const audited = isAudited ? [auditsHash(model)] : [];
  ledger.put({ ...ledger.get(key), intervals, writtenAt: build.executionTime, audited });
}

/** A copy has the rows alone. */
async function addIndexes(build: Build, session: Session, member: Member, table: string): Promise<void> {
  const { model } = member;
  const rendering = sceneRendering(build, session, "creating", lastInterval(member, build.executionTime));
  if (runtimeOf(rendering, model).runStatements) return;
  const templates = [...(model.preStatements ?? []), ...(model.postStatements ?? [])];
  const statements = await renderModelStatements(rendering, model, templates);
  await executeAll(
    session,
    statements.filter(({ text }) => ADDS_INDEX.test(text) && text.includes(table)),
  );
}
