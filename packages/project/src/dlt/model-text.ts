// The model of one dlt table. It has the rows that dlt's table has, as far as they come from completed loads.
import { formatName, quoteIdentifier, RESERVED } from "@sqlweft/sql";
import { LOADS, type Pipeline, type Table } from "./pipeline.ts";

const LOAD_ID = "_dlt_load_id";
const LOAD_TIME = "_dlt_load_time";
/** Before any load of dlt's, so that the first batch takes them all. */
const START = "2020-01-01";

export interface ModelText {
  /** As `formatName` gives it. */
  readonly name: string;
  readonly text: string;
}

interface Spelling {
  fold(name: string): string;
  /** Always in quotes, since a column may have any keyword as its name. */
  quoted(name: string): string;
  source(table: string): string;
}

/** How a table's rows lead to their load. */
interface Shape {
  readonly table: Table;
  readonly root: Table;
  /** From the table's parent up to the root, and on to `_dlt_loads`. Empty when the rows do not name their load. */
  readonly links: readonly { readonly from: string; readonly on: string }[];
  readonly rootAlias: string;
  /** Empty when the model has to be computed whole. */
  readonly key: readonly string[];
}

export function modelOf(pipeline: Pipeline, table: Table): ModelText {
  const { destination: dialect, dataset } = pipeline;
  const spelling = spellingOf(pipeline);
  const { fold, quoted } = spelling;
  const shape = shapeOf(pipeline, table, spelling);
  const plain = dialect === "snowflake" ? /^[A-Z_][A-Z\d_]*$/ : /^[a-z_][a-z\d_]*$/;
  const part = (name: string) =>
    plain.test(fold(name)) && !RESERVED.has(name.toUpperCase()) ? fold(name) : quoted(name);
  const [schema, name] = [`${dataset}_sqlmesh`, `incremental_${table.name}`];
  const key = `(${shape.key.map(quoted).join(", ")})`;
  const isIncremental = shape.key.length > 0;
  const properties = [
    `name ${part(schema)}.${part(name)}`,
    `dialect ${dialect}`,
    ...(isIncremental
      ? [`kind INCREMENTAL_BY_UNIQUE_KEY (unique_key ${key}, lookback 1)`, `grain ${key}`]
      : ["kind FULL"]),
    `start '${START}'`,
    "allow_partials true",
  ];
  const statements = [`MODEL (\n  ${properties.join(",\n  ")}\n)`, queryOf(shape, spelling)];
  if (isIncremental && shape.root.writing !== "append") statements.push(removalOf(shape, spelling));
  return { name: formatName({ schema: fold(schema), name: fold(name) }), text: `${statements.join(";\n\n")};\n` };
}

function spellingOf({ destination, dataset, ignoresCase }: Pipeline): Spelling {
  const fold = (name: string) => (destination === "snowflake" && ignoresCase ? name.toUpperCase() : name);
  const quoted = (name: string) => quoteIdentifier(fold(name), destination);
  return { fold, quoted, source: (table) => `${quoted(dataset)}.${quoted(table)}` };
}

function shapeOf({ tables }: Pipeline, table: Table, { quoted, source }: Spelling): Shape {
  const links: Shape["links"][number][] = [];
  let [root, rootAlias] = [table, "t"];
  for (let parent = tables.get(table.parent ?? ""); parent; parent = tables.get(parent.parent ?? "")) {
    if (!parent.rowKey || !root.parentKey || links.length >= tables.size) break;
    const alias = `parent${links.length + 1}`;
    const on = `${alias}.${quoted(parent.rowKey)} = ${rootAlias}.${quoted(root.parentKey)}`;
    links.push({ from: `${source(parent.name)} AS ${alias}`, on });
    [root, rootAlias] = [parent, alias];
  }
  if (!root.columns.includes(LOAD_ID)) {
    return { table, root, rootAlias, links: [], key: table.name === LOADS ? ["load_id"] : [] };
  }
  links.push({ from: `${source(LOADS)} AS loads`, on: `loads.${quoted("load_id")} = ${rootAlias}.${quoted(LOAD_ID)}` });
  const isMerged = table === root && root.writing === "merge" && root.primaryKey.length > 0;
  // The rows of a history share their ids, and are closed without a new load id.
  const key = root.writing === "scd2" ? [] : isMerged ? root.primaryKey : [table.rowKey ?? []].flat();
  return { table, root, rootAlias, links, key };
}

/** A batch has no upper bound: it merges by key, so taking a load early does no harm. */
function queryOf({ table, root, rootAlias, links, key }: Shape, { quoted, source }: Spelling): string {
  const columns = table.columns.map((column) => `t.${quoted(column)}`);
  const from = [`FROM ${source(table.name)} AS t`];
  const loads = table.name === LOADS ? "t" : "loads";
  const [isCompleted, completedAt] = [`${loads}.${quoted("status")} = 0`, `${loads}.${quoted("inserted_at")}`];
  if (root.writing === "scd2" && links.length > 0) {
    const conditions = [...links.map(({ on }) => on), isCompleted].join("\n    AND ");
    from.push(`WHERE EXISTS (\n  SELECT 1 FROM ${links.map((link) => link.from).join(", ")}\n  WHERE ${conditions}\n)`);
  } else if (links.length > 0 || table.name === LOADS) {
    if (table !== root && !table.columns.includes(LOAD_ID)) columns.push(`${rootAlias}.${quoted(LOAD_ID)}`);
    columns.push(`${completedAt} AS ${quoted(LOAD_TIME)}`);
    from.push(...links.map((link) => `JOIN ${link.from} ON ${link.on}`));
    from.push(`WHERE ${isCompleted}${key.length > 0 ? ` AND ${completedAt} >= @start_dt` : ""}`);
  }
  return `SELECT\n  ${columns.join(",\n  ")}\n${from.join("\n")}`;
}

function removalOf({ table, root, key }: Shape, { quoted, source }: Spelling): string {
  const isSameRow = key.map((column) => `t.${quoted(column)} = kept.${quoted(column)}`).join(" AND ");
  const [loads, isCompleted] = [`${source(LOADS)} AS loads`, `loads.${quoted("status")} = 0`];
  return `-- Removes the rows that dlt has deleted or replaced, unless a load is under way.
DELETE FROM @this_model AS kept
WHERE NOT EXISTS (SELECT 1 FROM ${source(table.name)} AS t WHERE ${isSameRow})
  AND kept.${quoted(LOAD_TIME)} < (SELECT MAX(loads.${quoted("inserted_at")}) FROM ${loads} WHERE ${isCompleted})
  AND NOT EXISTS (
    SELECT 1 FROM ${source(root.name)} AS t
    LEFT JOIN ${loads} ON loads.${quoted("load_id")} = t.${quoted(LOAD_ID)} AND ${isCompleted}
    WHERE loads.${quoted("load_id")} IS NULL
  )`;
}
