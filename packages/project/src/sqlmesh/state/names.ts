import { createHash } from "node:crypto";
import type { ModelName } from "@sqlweft/core";
import { formatName, type ObjectName, parseName } from "@sqlweft/sql";
import type { Entry } from "./records.ts";

/** State has names in double quotes and as the engine stores them, whatever the dialect. */
function partsOf(stored: string): ObjectName {
  return parseName(stored, "postgres");
}

/** As Weft names the model. Only a model of another catalog than `defaultCatalog` keeps it. */
export function modelNameOf(stored: string, defaultCatalog: string | null | undefined): ModelName {
  const { catalog, ...rest } = partsOf(stored);
  return formatName(catalog === defaultCatalog ? rest : { catalog, ...rest });
}

/** The table or view that SQLMesh's prod reads. */
export function tableOf(entry: Entry, defaultCatalog: string | null | undefined, maxBytes = Infinity): ObjectName {
  const { catalog, schema = "default", name } = partsOf(entry.name);
  const { physical_schema: physicalSchema, version, table_naming_convention: convention } = entry;
  const place = catalog === defaultCatalog ? {} : { catalog };
  if (entry.virtual_environment_mode === "dev_only") return { ...place, schema, name };
  const base = entry.base_table_name_override ? partsOf(entry.base_table_name_override) : { schema, name };
  const plain = `${convention === "table_only" ? "" : `${base.schema}__`}${base.name}__${version}`.replace(/\W/gu, "_");
  const whole = [catalog ?? [], physicalSchema, plain]
    .flat()
    .map((part) => (/^[a-z_]\w*$/i.test(part) ? part : `"${part}"`))
    .join(".");
  const table = convention === "hash_md5" ? `sqlmesh_md5__${createHash("md5").update(whole).digest("hex")}` : plain;
  // Postgres cuts a long name short.
  const stored = Buffer.from(table)
    .subarray(0, maxBytes)
    .toString()
    .replace(/\uFFFD$/, "");
  return { ...place, schema: physicalSchema, name: stored };
}

/** SQLMesh's versions are decimal numbers of 32 bits, and Weft's are longer. Hashed names are alike in both. */
export function looksVersioned({ schema = "", name }: ObjectName): boolean {
  // Elsewhere, such a name is more likely a backup with its date.
  return /^sqlmesh__/i.test(schema) && /__\d{6,10}$|^sqlmesh_md5__/.test(name);
}
