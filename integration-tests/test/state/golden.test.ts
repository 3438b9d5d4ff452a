// Users' state and tables hold these values. A change that fails here would rebuild or orphan them: fix the change.
import { formatName } from "@sqlweft/sql";
import { expect, test } from "vitest";
import { auditsHash, fingerprintModels, statementsHash } from "../../../packages/core/src/snapshot/fingerprint.ts";
import { digest, shortDigest } from "../../../packages/core/src/snapshot/hash.ts";
import { physicalName, viewName } from "../../../packages/core/src/snapshot/naming.ts";
import { ENGINES } from "../../src/databases.ts";
import { createShop } from "./support.ts";

const location = { file: "models/a.sql" };
const sql = (text: string) => ({ text, location });
const PLAIN = {
  name: "shop.a",
  format: "sqlmesh",
  dialect: "duckdb",
  definitions: null,
  kind: { name: "FULL" },
  body: { type: "query", template: sql(`select "Id", 'it''s' AS Label, 1.50::DECIMAL(4, 2) -- note\nFROM raw.a`) },
  dependsOn: ["raw.a"],
  schedule: { cron: "@daily", intervalUnit: "day", allowPartials: false },
  audits: [],
  location,
  sourceText: "",
};
const FULLY_SET = {
  ...PLAIN,
  name: "shop.b",
  dialect: "postgres",
  kind: {
    name: "INCREMENTAL_BY_UNIQUE_KEY",
    uniqueKey: ["id", "LOWER(name)"],
    whenMatched: "WHEN MATCHED THEN DELETE",
    mergeFilter: "target.id > 0",
    forwardOnly: true,
    disableRestatement: false,
    onDestructiveChange: "warn",
    onAdditiveChange: "allow",
    batchSize: 3,
    batchConcurrency: 1,
    lookback: 2,
    autoRestatementCron: "@weekly",
    autoRestatementIntervals: 4,
  },
  body: { type: "query", template: { ...sql(" SELECT {{ one }} FROM shop.a "), syntax: "jinja" } },
  dependsOn: ["shop.a"],
  columns: [{ name: "id", type: "numeric(10,2)" }],
  schedule: {
    cron: "0 * * * *",
    timeZone: "Europe/Oslo",
    intervalUnit: "hour",
    start: "2024-01-01",
    allowPartials: true,
  },
  audits: [{ name: "small", blocking: true, arguments: { most: "1+1" }, query: sql("SELECT @most"), location }],
  signals: [{ name: "landed", arguments: { source: "a" } }],
  preStatements: [sql("SET x = 1")],
  postStatements: [sql("ANALYZE @this_model")],
  onVirtualUpdate: [sql("SELECT $$a$$")],
  uses: { data: { "variable one": "1" }, metadata: { "variable two": "2" } },
  stamp: "again",
  physicalVersion: "7",
  partitionedBy: ["id"],
  clusteredBy: ["name"],
  tableFormat: "iceberg",
  storageFormat: "parquet",
  physicalProperties: { fillfactor: sql("70") },
  virtualProperties: { security_barrier: sql("true") },
  sessionProperties: { work_mem: sql("'1GB'") },
  grants: { select: ["reader"] },
  grantsTarget: "all",
  gateway: "main",
  project: "shop",
  owner: "sales",
  description: "Café",
  columnDescriptions: { id: "The key" },
  tags: ["b", "a"],
  grains: [["id"]],
  references: [["id", "name"]],
};
const SEED = { ...PLAIN, name: "shop.c", kind: { name: "SEED" }, body: { type: "seed", digest: "abc", source: null } };

test("digests", () => {
  // printf '{"a":[1,"é",null],"b":true}' | sha256sum
  expect(digest({ b: true, c: undefined, a: [1, "é", null] })).toBe("abf8cb0768fa2e6baaa4");
  expect(shortDigest({ b: true, a: [1, "é", null] })).toBe("327566609060");
});

test("fingerprints", () => {
  const statements = { ...PLAIN, beforeAll: [sql("select 1")], afterAll: [sql("select 2")], definitions: { a: 1 } };
  expect({
    ...Object.fromEntries(fingerprintModels([PLAIN, FULLY_SET, SEED])),
    audits: auditsHash(FULLY_SET),
    statements: statementsHash([statements]),
  }).toEqual({
    "shop.a": { data: "ec7c3e20992079b761e8", lineage: "65fe2582d099200614b6", metadata: "ca02974e09023d2bfd98" },
    "shop.b": { data: "cca592e266454b074454", lineage: "86f95613f969fad0932e", metadata: "0102ae60f67cd9dbfff6" },
    "shop.c": { data: "a3716c53b57ab132ad93", lineage: "d35b061e5fffe1c01298", metadata: "ca02974e09023d2bfd98" },
    audits: "7313e6c6e9e65c943902",
    statements: "d7990885a451696f1b35",
  });
});

test("names of tables and views", () => {
  const naming = (settings = {}) => ({
    engine: { capabilities: { maxIdentifierBytes: 63 }, defaultCatalog: "db" },
    settings: {
      physicalSchemaMapping: [],
      environmentCatalogMapping: [],
      environmentSuffixTarget: "schema",
      ...settings,
    },
  });
  const long = `shop.${"orders_".repeat(9)}é`;
  const table = (model, settings, preview = false) => physicalName(model, "012345678901", preview, naming(settings));
  const names = [
    table("shop.a"),
    table("other.shop.a", {}, true),
    table("shop.a", { physicalTableNaming: "table_only" }),
    table("shop.a", { physicalTableNaming: "hash_md5" }),
    table("shop.a", { physicalSchemaMapping: [["sh", "store"]] }),
    table(long, {}, true),
    viewName("shop.a", "prod", naming()),
    viewName("shop.a", "dev", naming()),
    viewName("shop.a", "dev", naming({ environmentSuffixTarget: "catalog" })),
    viewName(long, "dev", naming({ environmentSuffixTarget: "table" })),
    viewName(long, "prod", naming()),
    viewName(long, "prod", naming(), true),
  ];
  expect(names.map(formatName)).toEqual([
    "sqlmesh__shop.shop__a__012345678901",
    "other.sqlmesh__shop.shop__a__012345678901__dev",
    "sqlmesh__shop.a__012345678901",
    "sqlmesh__shop.sqlmesh_md5__1f7f21fabac0a2d1968bf1e227171c1b",
    "store.shop__a__012345678901",
    "sqlmesh__shop.shop__orders_orders_orders_orders_o_51183748__012345678901__dev",
    "shop.a",
    "shop__dev.a",
    "db__dev.shop.a",
    "shop.orders_orders_orders_orders_orders_orders_orders_order_67203908",
    "shop.orders_orders_orders_orders_orders_orders_orders_orders_orders_",
    "shop.orders_orders_orders_orders_orders_orders_orders_order_79261651",
  ]);
});

test.each(ENGINES)("the state tables on %s", async (type) => {
  const project = await createShop(type);
  const columns = await project.sql(`
    SELECT table_name, string_agg(column_name || ' ' || replace(lower(data_type), 'varchar', 'text'), ', ' ORDER BY ordinal_position)
    FROM information_schema.columns WHERE table_schema = 'sqlmesh' AND is_nullable = 'NO' GROUP BY 1`);
  expect(Object.fromEntries(columns)).toEqual({
    weft_meta: "name text, value text",
    weft_leases: "id text, expires_at bigint, record text",
    weft_snapshots: "id text, lineage text, created_at bigint, head text, model text",
    weft_tables: "name text, used_at bigint, record text",
    weft_environments: "name text, plan_id text, summary text, record text",
    weft_previous_environments: "name text, record text",
    weft_promotions: "name text, record text",
  });
  expect(await project.sql("SELECT * FROM sqlmesh.weft_meta")).toEqual([["format", "1"]]);
});
