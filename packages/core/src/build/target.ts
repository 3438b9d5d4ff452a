import type { ObjectName } from "@sqlweft/sql";
import type { Session } from "../engine/contract.ts";
import type { Member } from "../environment/layout.ts";
import type { Model } from "../model/model.ts";
import { type Rendering, renderProperties } from "../render/renderer.ts";
import type { Build } from "./types.ts";

export type TableMember = Member & { readonly table: ObjectName };

/** A managed table costs money while it lives, so its preview is a plain one, without a managed table's settings. */
export function asWritten({ model, entry }: Member): Model {
  const isPlain = model.kind.name === "MANAGED" && entry.preview !== undefined;
  return isPlain ? { ...model, kind: { name: "FULL" }, physicalProperties: undefined } : model;
}

export function isDefinedByQuery({ kind }: Model): boolean {
  return kind.name === "VIEW" || kind.name === "MANAGED";
}

export async function targetFor(build: Build, session: Session, member: TableMember, rendering: Rendering) {
  const { table } = member;
  const model = asWritten(member);
  const { engine, emit } = build.services;
  const properties =
    engine.capabilities.objectProperties && !build.isDraft
      ? await renderProperties(rendering, model, model.physicalProperties)
      : undefined;
  const { dependents, isDraft } = build;
  return {
    engine,
    session,
    model,
    table,
    properties,
    dependents,
    emit,
    isDraft,
    exists: false,
    allow: build.allowance(model.name),
    castColumns: build.ledger.records.get(member.key)?.castColumns,
  };
}
