// Which file has each table's model, and whether it may be written.
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { digest, WeftError } from "@sqlweft/core";
import { type Dialect, formatName, normalizeIdentifier, splitName } from "@sqlweft/sql";
import { listFiles } from "../files/list.ts";
import { readText } from "../files/text.ts";
import { writeAtomically } from "../files/write.ts";
import { parseProperties } from "../models/properties.ts";
import { didYouMean } from "../models/scalars.ts";
import { readObjectName } from "../models/sql-values.ts";
import { splitFile } from "../models/statements.ts";
import { modelOf } from "./model-text.ts";
import type { Pipeline, Table } from "./pipeline.ts";

export interface ModelFile {
  readonly table: string;
  /** Relative to the project. */
  readonly file: string;
  /** `kept` is a file that has been edited, and `overwritten` one that was and had to go. */
  readonly outcome: "created" | "updated" | "unchanged" | "kept" | "overwritten";
  readonly text: string;
}

export interface RefreshOptions {
  /** All of them by default. */
  readonly tables?: readonly string[] | undefined;
  readonly force?: boolean | undefined;
}

const SEAL = /\n-- Written by weft dlt_refresh \((\w+)\)[^\n]*\n*$/;

function sealed(text: string): string {
  return `${text}\n-- Written by weft dlt_refresh (${digest(text)}), which leaves this file alone once it is edited.\n`;
}

function isUnedited(text: string): boolean {
  const seal = SEAL.exec(text);
  return seal !== null && seal[1] === digest(text.slice(0, seal.index));
}

/** Writes nothing. A model that was moved to another file is found there. */
export function planModelFiles(root: string, pipeline: Pipeline, { tables, force }: RefreshOptions = {}): ModelFile[] {
  const { destination: dialect, dataset } = pipeline;
  const existing = modelFilesIn(root, dialect);
  const taken = new Set<string>();
  const isFree = (file: string) => !taken.has(file) && !existsSync(join(root, file));
  return chosenTables(pipeline, tables).map((table) => {
    const model = modelOf(pipeline, table);
    const text = sealed(model.text);
    const found = existing.get(folded(model.name, dialect));
    if (found) {
      const edited = force ? "overwritten" : "kept";
      const outcome = found.text === text ? "unchanged" : isUnedited(found.text) ? "updated" : edited;
      return { table: table.name, file: found.file, outcome, text };
    }
    const name = `incremental_${fileName(table.name)}.sql`;
    const places = [`models/${name}`, `models/${fileName(dataset)}/${name}`];
    // A file of that name whose model cannot be told may be this one, edited.
    const unread = places.find((file) => !isFree(file) && ![...existing.values()].some((each) => each.file === file));
    const file =
      unread ?? places.find(isFree) ?? `models/${fileName(dataset)}/${digest(model.name).slice(0, 8)}_${name}`;
    taken.add(file);
    return { table: table.name, file, outcome: unread ? (force ? "overwritten" : "kept") : "created", text };
  });
}

export function writeModelFiles(root: string, files: readonly ModelFile[]): void {
  for (const { file, text, outcome } of files) {
    if (outcome === "kept" || outcome === "unchanged") continue;
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeAtomically(join(root, file), file, text);
  }
}

function chosenTables({ tables, name: pipeline }: Pipeline, names: readonly string[] | undefined): Table[] {
  const known = [...tables.keys()].sort();
  return [...new Set(names?.length ? names : known)].map((name) => {
    const table = tables.get(name);
    if (table) return table;
    throw new WeftError(`The dlt pipeline ${pipeline} has loaded no table named \`${name}\`.`, {
      hint: didYouMean(name, known) ?? `Its tables are ${known.join(", ")}.`,
    });
  });
}

/** Safe on any file system, and different for different names. */
function fileName(name: string): string {
  const safe = name
    .toLowerCase()
    .replace(/[^a-z\d_]+/g, "_")
    .slice(0, 150);
  return safe === name ? name : `${safe}_${digest(name).slice(0, 8)}`;
}

function folded(model: string, dialect: Dialect): string {
  const { schema = "", name } = splitName(model);
  return formatName({
    schema: normalizeIdentifier(schema, true, dialect),
    name: normalizeIdentifier(name, true, dialect),
  });
}

/** By model. The project need not load: it may be broken by the very change that is being refreshed. */
function modelFilesIn(root: string, dialect: Dialect): Map<string, { file: string; text: string }> {
  const models = new Map<string, { file: string; text: string }>();
  for (const file of listFiles(root, "models", [".sql"])) {
    try {
      const text = readText(join(root, file), file).replaceAll("\r\n", "\n");
      const [block] = splitFile(text, file, dialect).statements;
      const name = block?.type === "MODEL" ? parseProperties(block.fragment).get("name") : undefined;
      if (name) models.set(folded(formatName(readObjectName(name)), dialect), { file, text });
    } catch (error) {
      if (!(error instanceof WeftError)) throw error;
    }
  }
  return models;
}
