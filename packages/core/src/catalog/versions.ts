import { WeftError } from "../errors.ts";
import type { Model, ModelName } from "../model/model.ts";
import { diffModels } from "../plan/changes.ts";
import type { StateStore } from "../state/store.ts";
import type { SnapshotHead } from "../state/types.ts";

export interface ModelVersion {
  readonly id: string;
  /** How it differs from the version stored before it. `upstream` means that only a parent changed. */
  readonly change: "first" | "data" | "metadata" | "upstream";
  readonly table: string;
  readonly environments: readonly string[];
}

async function headsOf(state: StateStore, name: ModelName): Promise<SnapshotHead[]> {
  return (await state.getSnapshotHeads()).filter((head) => head.name === name);
}

/** Those that state still holds, newest first. */
export async function listVersions(state: StateStore, name: ModelName): Promise<ModelVersion[]> {
  const heads = await headsOf(state, name);
  const environments = [...(await state.getEnvironments()).values()];
  return heads.map((head, index) => ({
    id: head.id,
    change: changeBetween(heads[index + 1], head),
    table: head.table,
    environments: environments
      .filter(({ entries }) => entries.some(({ snapshot }) => snapshot.id === head.id))
      .map((environment) => environment.name),
  }));
}

function changeBetween(before: SnapshotHead | undefined, { fingerprint }: SnapshotHead): ModelVersion["change"] {
  if (!before) return "first";
  if (before.fingerprint.data !== fingerprint.data) return "data";
  return before.fingerprint.metadata === fingerprint.metadata ? "upstream" : "metadata";
}

/** The definition of a version, or of the newest one. */
export async function storedModel(state: StateStore, name: ModelName, version?: string): Promise<Model | undefined> {
  const id = version ?? (await headsOf(state, name))[0]?.id;
  const model = id === undefined ? undefined : (await state.getSnapshots([id])).get(id)?.model;
  return model?.name === name ? model : undefined;
}

/** Each side is a version's id, or a definition. Undefined when their texts are the same. */
export async function diffVersions(
  state: StateStore,
  name: ModelName,
  before: string | Model,
  after: string | Model,
): Promise<string | undefined> {
  const read = async (side: string | Model) => {
    const model = typeof side === "string" ? await storedModel(state, name, side) : side;
    if (model) return model;
    throw new WeftError(`State has no version ${side} of ${name}.`, { hint: "The janitor removes unused versions." });
  };
  return diffModels(await read(before), await read(after), false);
}
