import { createHash, randomBytes } from "node:crypto";
import { formatName, normalizeIdentifier } from "@sqlweft/sql";
import type { Scene } from "./scene.ts";

/** Fits every engine's limit for a name. */
const MAX_NAME_LENGTH = 63;

/** Leaves each input as a view, and returns the views' names. This is all that a test ever writes. */
export async function preserveFixtures({ bench, test, fixtures, rendering }: Scene): Promise<string[]> {
  if (fixtures.size === 0) return [];
  const written = test.schema ?? `weft_test_${randomBytes(4).toString("hex")}`;
  const schema = normalizeIdentifier(written, false, rendering.engine.dialect);
  const views = [...fixtures].map(([table, { query }]) => ({
    name: { schema, name: viewName(`${test.node.name}__${table.replaceAll(".", "__")}`) },
    query,
  }));
  await bench.session.createSchemas([{ schema }]);
  await bench.session.replaceViews(views, [], () => "keep");
  return views.map(({ name }) => formatName(name));
}

function viewName(wanted: string): string {
  const name = wanted.replace(/\W/g, "_").toLowerCase().slice(0, MAX_NAME_LENGTH);
  if (name === wanted) return name;
  const hash = createHash("sha256").update(wanted).digest("hex").slice(0, 8);
  return `${name.slice(0, MAX_NAME_LENGTH - hash.length - 1)}_${hash}`;
}
