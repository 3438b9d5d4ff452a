// Reads a file that `sqlmesh state export` wrote.
import { readFileSync } from "node:fs";
import { mergeIntervals, subtractIntervals, WeftError } from "@sqlweft/core";
import * as v from "valibot";
import { errorCode, unreadable } from "../../files/errors.ts";
import {
  type Deployment,
  Entry,
  readRecord,
  Snapshot,
  SnapshotIdentity,
  snapshotKey,
  unreadableState,
} from "./records.ts";

const EXPORT_AGAIN = "Write it with: sqlmesh state export --environment prod -o state.json";

const Export = v.object({
  metadata: v.object({ timestamp: v.string(), file_version: v.number() }),
  snapshots: v.array(SnapshotIdentity),
  environments: v.record(v.string(), v.unknown()),
});
const Production = v.object({
  environment: v.object({ snapshots: v.array(Entry), finalized_ts: v.nullish(v.number()) }),
});
const Ranges = v.pipe(
  v.array(v.tuple([v.number(), v.number()])),
  v.transform((ranges) => mergeIntervals(ranges.map(([start, end]) => ({ start, end })))),
);
const ExportedSnapshot = v.object({
  ...Snapshot.entries,
  intervals: Ranges,
  pending_restatement_intervals: v.optional(Ranges, []),
});

export function readExport(file: string): Deployment {
  const refuse = (message: string) => new WeftError(message, { location: { file }, hint: EXPORT_AGAIN });
  const parsed = v.safeParse(Export, readJson(file, refuse));
  if (!parsed.success) throw refuse("This is not an export of SQLMesh's state.");
  const { metadata, snapshots, environments } = parsed.output;
  if (metadata.file_version !== 1) throw unreadableState(file, `the file is in format ${metadata.file_version}, not 1`);
  const { prod, ...others } = environments;
  if (prod === undefined) throw refuse("This export of SQLMesh's state has no prod.");

  const { environment } = readRecord(Production, prod, "prod", file);
  const byKey = new Map(snapshots.map((snapshot) => [snapshotKey(snapshot), snapshot]));
  const models = environment.snapshots.map((entry) => {
    const found = byKey.get(snapshotKey(entry));
    if (!found) throw refuse(`This export lacks prod's snapshot of ${entry.name}.`);
    const snapshot = readRecord(ExportedSnapshot, found, entry.name, file);
    const intervals = subtractIntervals(snapshot.intervals, snapshot.pending_restatement_intervals);
    return { entry, node: snapshot.node, intervals };
  });
  return {
    source: file,
    isFinalized: Boolean(environment.finalized_ts),
    models,
    otherEnvironments: Object.keys(others),
    exportedAt: metadata.timestamp,
  };
}

function readJson(file: string, refuse: (message: string) => WeftError): unknown {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    if (error instanceof SyntaxError) throw refuse("This is not JSON, or it was cut short.");
    const isTooLarge = ["ERR_STRING_TOO_LONG", "ERR_FS_FILE_TOO_LARGE"].includes(errorCode(error) ?? "");
    throw isTooLarge ? refuse("This export is too large to read.") : unreadable(error, file);
  }
}
