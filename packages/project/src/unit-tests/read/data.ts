import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { SourceLocation } from "@sqlweft/core";
import { readText } from "../../files/text.ts";
import { parseYaml } from "../../files/yaml.ts";
import type { Value } from "../values/value.ts";
import { readCsv } from "./csv.ts";
import { YamlNode } from "./node.ts";

export interface DataRow {
  /** By column name as written. */
  readonly cells: ReadonlyMap<string, Value>;
  locate(column?: string): SourceLocation;
}

/** An input, or an expected output. */
export interface Data {
  /** Its name is that of the table or the CTE. */
  readonly node: YamlNode;
  readonly rows: readonly DataRow[];
  /** The columns that the rows name. */
  readonly names: readonly string[];
  /** SQL that gives the rows, in place of `rows`. */
  readonly query?: YamlNode | undefined;
  /** Each is a column's name and its type. */
  readonly columns: readonly YamlNode[];
  readonly partial: boolean;
}

const KEYS = ["rows", "query", "path", "format", "csv_settings", "columns"] as const;
type Fields = Partial<Record<(typeof KEYS)[number], YamlNode>>;

export function readInput(node: YamlNode, root: string): Data {
  return { ...readData(node, node.isMapping ? node.fields(KEYS) : { rows: node }, root), partial: false };
}

export function readOutput(node: YamlNode, root: string, partial: boolean): Data {
  const fields = node.isMapping ? node.fields([...KEYS, "partial"]) : { rows: node };
  return { ...readData(node, fields, root), partial: fields.partial?.flag() ?? partial };
}

function readData(node: YamlNode, fields: Fields, root: string): Omit<Data, "partial"> {
  const [source, second] = [fields.rows, fields.query, fields.path].filter((each) => each !== undefined);
  if (!source) {
    throw node.error(`\`${node.name}\` has no \`rows\`, \`query\` or \`path\`.`, "For no rows, write `rows: []`.");
  }
  if (second) throw second.error(`\`${second.name}\` cannot be used with \`${source.name}\`.`, "Keep one of the two.");
  const format = fields.format?.text().toLowerCase() ?? "yaml";
  if (fields.format && format !== "yaml" && format !== "csv") {
    throw fields.format.error(`There is no format \`${format}\`.`, "Use yaml or csv.");
  }
  if (fields.csv_settings && format !== "csv") {
    throw fields.csv_settings.error("`csv_settings` has no effect here.", "Add `format: csv`, or remove it.");
  }
  const common = { node, columns: fields.columns?.entries("id: int") ?? [] };
  if (fields.query) return { ...common, rows: [], names: [], query: fields.query };
  if (!fields.path) {
    const isCsv = format === "csv";
    return {
      ...common,
      ...(isCsv ? readCsv(source.text(), source.valueLocation, fields.csv_settings) : rowsOf(source)),
    };
  }
  const file = source.text();
  if (!existsSync(resolve(root, file))) {
    throw source.error(`There is no file ${file}.`, "Give its path from the project's directory.");
  }
  const text = readText(resolve(root, file), file);
  if (format === "csv") return { ...common, ...readCsv(text, { file }, fields.csv_settings) };
  const content = new YamlNode(parseYaml(text, file));
  return { ...common, ...rowsOf((content.isMapping && content.fields(["rows"]).rows) || content) };
}

function rowsOf(node: YamlNode): Pick<Data, "rows" | "names"> {
  if (!Array.isArray(node.raw)) {
    const hint = typeof node.raw === "string" ? "For CSV, add `format: csv`." : "For no rows, write `[]`.";
    throw node.error("The rows must be a list, with a `-` before each.", hint);
  }
  const rows = node.children().map((row): DataRow => {
    if (!row.isMapping) throw row.error("A row must map columns to values.", "Write it as `- { id: 1, name: a }`.");
    const cells = row.children();
    return {
      cells: new Map(cells.map((cell) => [cell.name, cell.value()])),
      locate: (column) => (cells.find(({ name }) => name === column) ?? row).location,
    };
  });
  return { rows, names: [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))] };
}
