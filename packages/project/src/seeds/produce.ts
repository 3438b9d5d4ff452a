import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { type Model, type ProducedRows, type Row, WeftError } from "@sqlweft/core";
import { hashBytes, readChunks } from "./bytes.ts";
import { READER_VERSION } from "./cache.ts";
import { inspectFile } from "./inspect.ts";
import { readRows } from "./rows.ts";
import type { FileSource, SeedSource } from "./source.ts";
import type { Reading, SeedFile } from "./types.ts";

interface FoundFile {
  readonly seed: SeedFile;
  readonly byteHash: string;
  readonly reading: Reading;
}

/** The rows that were planned, whatever the working copy holds now. A large seed's file is sought under `roots`. */
export async function seedRows(model: Model, roots: readonly string[]): Promise<ProducedRows> {
  const { body, columns } = model;
  if (body.type !== "seed" || !columns) throw new Error(`${model.name} is not a seed.`);
  const source = body.source as SeedSource;
  const rows = "rows" in source ? [source.rows] : streamRows(await findFile(model, source, body.digest, roots), model);
  return { type: "rows", columns, batches: inBatches(rows, source.batchSize) };
}

async function findFile(
  model: Model,
  source: FileSource,
  digest: string,
  roots: readonly string[],
): Promise<FoundFile> {
  const { file, csvSettings } = source;
  const paths = roots.map((root) => resolve(root, file)).filter((path) => existsSync(path));
  for (const path of paths) {
    const seed = { path, file, location: model.location };
    const byteHash = hashBytes(seed);
    if (byteHash === source.byteHash && source.readerVersion === READER_VERSION) {
      return { seed, byteHash, reading: source.reading };
    }
    try {
      const columns = source.isDeclared ? model.columns : undefined;
      const now = await inspectFile({ ...seed, columns, csvSettings, dialect: model.dialect });
      if (now.digest === digest) return { seed, byteHash, reading: now.reading };
    } catch (error) {
      // A file that no longer reads has changed too.
      if (!(error instanceof WeftError)) throw error;
    }
  }
  throw notAsPlanned(model, file, paths.length > 0 ? "has changed since it was planned" : "is missing");
}

function notAsPlanned(model: Model, file: string, what: string): WeftError {
  return new WeftError(`The seed ${model.name} is too large to keep in state, and its file ${file} ${what}.`, {
    location: { file },
    hint: "Put the planned file back, or run `weft plan` to plan what the project holds now.",
  });
}

async function* streamRows({ seed, byteHash, reading }: FoundFile, model: Model): AsyncGenerator<readonly Row[]> {
  function* checkedChunks(): Generator<Buffer> {
    const hash = createHash("sha256");
    for (const chunk of readChunks(seed)) {
      hash.update(chunk);
      yield chunk;
    }
    if (hash.digest("hex") !== byteHash) throw notAsPlanned(model, seed.file, "changed while it was being loaded");
  }
  for await (const rows of readRows(checkedChunks(), reading, model.dialect, seed.file)) {
    yield rows;
    // Reads are synchronous, so signals and other models need a turn.
    await setImmediate();
  }
}

async function* inBatches(
  groups: Iterable<readonly Row[]> | AsyncIterable<readonly Row[]>,
  size = Number.MAX_SAFE_INTEGER,
): AsyncGenerator<readonly Row[]> {
  for await (const rows of groups) {
    for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
  }
}
