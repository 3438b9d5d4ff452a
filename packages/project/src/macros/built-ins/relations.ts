import type { Column } from "@sqlweft/core";
import { formatName, normalizeIdentifier, type ObjectName, parseName, SqlSyntaxError, splitName } from "@sqlweft/sql";
import { bind } from "../arguments.ts";
import type { BuiltIn, Call } from "../calls.ts";
import { join, macroError, onlyLeaf, type Sql, symbolOf, wordOf } from "../pieces.ts";
import { thisModelSql } from "../predefined.ts";
import { printText } from "../print.ts";
import { columnName, identifierOf, literalOf, quotedName, textOf } from "../values.ts";
import { choiceArgument, expanded, flagArgument, operands, stringAsSql, textArgument, writer } from "./tools.ts";

function tableName({ expansion: { setting }, site, name }: Call, relation: Sql): ObjectName {
  const text = printText(relation);
  if (setting.modelName !== undefined && text === thisModelSql(setting)) return splitName(setting.modelName);
  try {
    return parseName(text, site.source.dialect);
  } catch (error) {
    if (!(error instanceof SqlSyntaxError)) throw error;
    throw macroError(
      relation[0] ?? site,
      `@${name} needs the name of a table, not \`${text}\`.`,
      "Write schema.table.",
    );
  }
}

/** Undefined while the project loads: only the engine knows them. */
async function columnsOf(call: Call, relation: Sql): Promise<readonly Column[] | undefined> {
  const { expansion } = call;
  const name = formatName(tableName(call, relation));
  const { context } = expansion.setting;
  if (!context) {
    expansion.noteRunTimeRead();
    return undefined;
  }
  const columns = await context.columnsOf(name);
  if (columns) return columns;
  throw macroError(
    relation[0] ?? call.site,
    `@${call.name} cannot find the columns of ${name}.`,
    "Name a model or a table that exists. For a CTE or a subquery, list the columns.",
  );
}

export const star: BuiltIn = async (call) => {
  const sql = writer(call);
  const { expansion, frame, site } = call;
  const { dialect } = site.source;
  const args = bind(call, ["relation"], ["alias", "exclude", "prefix", "suffix", "quote_identifiers", "except_"]);
  const relation = stringAsSql(call, await expanded(call, args.relation));
  const owner = args.alias ? await expanded(call, args.alias) : [quotedName(tableName(call, relation).name, site)];
  const excluded = (await expansion.items(args.exclude ?? args.except_ ?? [], frame)).map((each) =>
    columnName(each, dialect).toLowerCase(),
  );
  const [prefix, suffix] = [await textArgument(call, args.prefix), await textArgument(call, args.suffix)];
  const write = (await flagArgument(call, args.quote_identifiers, true)) ? quotedName : identifierOf;
  const columns = await columnsOf(call, relation);
  if (!columns) return sql`${owner}.*`;
  const kept = columns.filter(({ name }) => !excluded.includes(name.toLowerCase()));
  if (kept.length === 0)
    throw macroError(site, `@${call.name} leaves no column of ${printText(relation)}.`, "Exclude fewer.");
  return {
    items: kept.map(
      ({ name }) => sql`${owner}.${[quotedName(name, site)]} AS ${[write(prefix + name + suffix, site)]}`,
    ),
  };
};

const isName = (sql: Sql) =>
  !["TRUE", "FALSE"].includes(wordOf(sql[0])) &&
  sql.every((piece, index) =>
    index % 2 === 1 ? [".", "-"].includes(symbolOf(piece)) : ["word", "quoted", "atom"].includes(piece.kind),
  );

export const union: BuiltIn = async (call) => {
  const sql = writer(call);
  const { expansion, site } = call;
  const args = await operands(call);
  const [first = []] = args;
  const hasCondition = !isName(first) && onlyLeaf(first)?.kind !== "string";
  const unites = !hasCondition || expansion.decide(args.shift() ?? [], site);
  const type = onlyLeaf(args[0] ?? [])?.kind === "string" ? args.shift() : undefined;
  const keyword = `UNION ${await choiceArgument(call, type, ["ALL", "DISTINCT"])}`;
  const tables = args.slice(0, unites ? undefined : 1).map((table) => stringAsSql(call, table));
  if (tables.length === 0) throw macroError(site, "@UNION needs tables.", "Write @UNION('all', a.first, a.second).");

  let shared: readonly Column[] | undefined;
  for (const table of tables) {
    const columns = await columnsOf(call, table);
    const isShared = ({ name, type }: Column) => columns?.some((each) => each.name === name && each.type === type);
    shared = shared ? shared.filter(isShared) : columns;
  }
  if (shared?.length === 0) {
    throw macroError(
      site,
      "These tables have no column with the same name and type.",
      "Cast their columns alike, or write the UNION out.",
    );
  }
  const list = shared
    ? join(
        shared.map(({ name }) => [quotedName(name, site)]),
        ",",
        site,
      )
    : sql`*`;
  return tables.flatMap((table, index) =>
    index === 0 ? sql`SELECT ${list} FROM ${table}` : sql` ${keyword} SELECT ${list} FROM ${table}`,
  );
};

export const deduplicate: BuiltIn = async (call) => {
  const sql = writer(call);
  const { expansion, frame, site } = call;
  const args = bind(call, ["relation", "partition_by", "order_by"]);
  const relation = stringAsSql(call, await expanded(call, args.relation));
  const keys = join(await expansion.items(args.partition_by, frame), ",", site);
  const order = join(
    (await expansion.items(args.order_by, frame)).map((item) => stringAsSql(call, item)),
    ",",
    site,
  );
  if (keys.length === 0 || order.length === 0) {
    throw macroError(
      site,
      `@${call.name} needs columns to partition and to order by.`,
      `Write @${call.name}(a.events, [id], ['updated_at DESC']).`,
    );
  }
  return site.source.dialect === "postgres"
    ? sql`SELECT DISTINCT ON (${keys}) * FROM ${relation} ORDER BY ${keys}, ${order}`
    : sql`SELECT * FROM ${relation} QUALIFY ROW_NUMBER() OVER (PARTITION BY ${keys} ORDER BY ${order}) = 1`;
};

const STEPS = {
  day: [1, "DAY"],
  week: [7, "DAY"],
  month: [1, "MONTH"],
  quarter: [3, "MONTH"],
  year: [1, "YEAR"],
} as const;

export const dateSpine: BuiltIn = async (call) => {
  const sql = writer(call);
  const args = bind(call, ["datepart", "start_date", "end_date"]);
  const part = await choiceArgument(call, args.datepart, ["day", "week", "month", "quarter", "year"]);
  const [start, end] = [await expanded(call, args.start_date), await expanded(call, args.end_date)];
  const [first, last] = [start, end].map((bound) => (onlyLeaf(bound)?.kind === "string" ? textOf(bound) : undefined));
  if (first && last && /^\d{4}-\d\d-\d\d$/.test(first) && first > last) {
    throw macroError(call.site, `This date spine starts on ${first}, after its end on ${last}.`, "Swap the two dates.");
  }
  const [from, to] = [sql`CAST(${start} AS DATE)`, sql`CAST(${end} AS DATE)`];
  const [count, unit] = STEPS[part];
  const column = `date_${part}`;
  switch (call.site.source.dialect) {
    case "bigquery":
      return sql`SELECT ${column} FROM UNNEST(GENERATE_DATE_ARRAY(${from}, ${to}, INTERVAL ${`${count} ${unit}`})) AS ${column}`;
    case "spark":
    case "databricks":
      return sql`SELECT CAST(step AS DATE) AS ${column} FROM (SELECT EXPLODE(SEQUENCE(${from}, ${to}, INTERVAL ${`${count} ${unit}`})) AS step) AS spine`;
    case "trino":
      return sql`SELECT ${column} FROM UNNEST(SEQUENCE(${from}, ${to}, INTERVAL ${`'${count}' ${unit}`})) AS spine(${column})`;
    case "snowflake":
      return sql`SELECT DATEADD(${part}, CAST(spine.value AS INT), ${from}) AS ${column} FROM TABLE(FLATTEN(INPUT => ARRAY_GENERATE_RANGE(0, DATEDIFF(${part}, ${from}, ${to}) + 1))) AS spine WHERE ${column} <= ${to}`;
    default:
      return sql`SELECT CAST(spine.step AS DATE) AS ${column} FROM GENERATE_SERIES(${from}, ${to}, INTERVAL ${`'${count} ${unit}'`}) AS spine(step)`;
  }
};

export const resolveTemplate: BuiltIn = async (call) => {
  const { expansion, site } = call;
  const { context, modelName } = expansion.setting;
  const args = bind(call, ["template"], ["mode"]);
  const template = await textArgument(call, args.template);
  const mode = await choiceArgument(call, args.mode, ["literal", "table"]);
  if (!context) {
    expansion.noteRunTimeRead();
    // The physical table is not known yet, and must not pass for a table that the model reads.
    return mode === "table" ? writer(call)`(SELECT 1)` : literalOf(template, site);
  }
  const table = context.thisTable ?? (modelName === undefined ? undefined : splitName(modelName));
  if (!table) throw macroError(site, `@${call.name} has no table here.`, "Use it in a model.");
  const names = { catalog: table.catalog ?? context.defaultCatalog, schema: table.schema, table: table.name };
  const fill = (text: string) =>
    text.replace(/@\{(catalog|schema|table)_name\}/g, (_, part: keyof typeof names) => names[part] ?? "");
  if (mode === "literal") return literalOf(fill(template), site);
  const fold = (part: string) => (part.includes("@{") ? part : normalizeIdentifier(part, false, site.source.dialect));
  const parts = template
    .split(".")
    .map((part) => fill(fold(part)))
    .filter((part) => part !== "");
  return parts.flatMap((part, index) => [...(index > 0 ? writer(call)`.` : []), quotedName(part, site)]);
};
