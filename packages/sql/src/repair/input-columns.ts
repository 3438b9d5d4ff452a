import { expandsToColumns, itemName } from "../columns/output-columns.ts";
import { leadingTerm } from "../outline/outline.ts";
import { readStar } from "../outline/select-list.ts";
import type { FromItem, Query, Term } from "../outline/types.ts";
import { type Group, isIdentifier, isParenthesized, isWord, type Node } from "../tokens/nodes.ts";
import { identifierValue } from "../tokens/values.ts";
import type { ObjectName } from "../types.ts";

/** A table's columns, or undefined when they cannot be known. */
export type TableColumns = (table: ObjectName) => Promise<readonly { name: string; type: string }[] | undefined>;

export interface InputColumn {
  /** The alias or table name that qualifies it. Undefined for a column that USING has merged. */
  readonly owner: string | undefined;
  readonly name: string;
}

export const nameOf = (node: Node | undefined): string | undefined =>
  isIdentifier(node) ? identifierValue(node, "postgres") : undefined;

const namesIn = (group: Group | undefined) => group?.children.flatMap((node) => nameOf(node) ?? []) ?? [];

/** Works out the columns that a Postgres SELECT can read. Every answer is complete, or undefined. */
export class InputColumns {
  readonly #tables: TableColumns;
  /** A recursive CTE must not be followed into itself. */
  readonly #open = new Set<Query>();

  constructor(tables: TableColumns) {
    this.#tables = tables;
  }

  /** What `*` or `qualifier.*` selects, in order. */
  async of(term: Term, qualifier?: string): Promise<InputColumn[] | undefined> {
    if (qualifier !== undefined) {
      const item = term.from.find((each) => ownerOf(each) === qualifier);
      return item && this.#ofItem(item);
    }
    let columns: InputColumn[] = [];
    for (const [index, item] of term.from.entries()) {
      const own = await this.#ofItem(item);
      if (!own) return undefined;
      const shared = item.joinWords.includes("NATURAL")
        ? columns.map(({ name }) => name).filter((name) => own.some((column) => column.name === name))
        : usingNames(term, item, term.from[index + 1]);
      const others = [...columns, ...own].filter(({ name }) => !shared.includes(name));
      columns = [...shared.map((name) => ({ owner: undefined, name })), ...others];
    }
    return columns;
  }

  async #ofItem(item: FromItem): Promise<InputColumn[] | undefined> {
    const names = await this.#ofSource(item);
    const renamed = namesIn(item.aliasColumns);
    return names?.map((name, index) => ({ owner: ownerOf(item), name: renamed[index] ?? name }));
  }

  async #ofSource({ source }: FromItem): Promise<readonly string[] | undefined> {
    if (source.type === "table") return (await this.#tables(source.name))?.map(({ name }) => name);
    if (source.type === "query") return this.#ofQuery(source.query);
    const cte = source.type === "cte" ? source.definition() : undefined;
    const renamed = namesIn(cte?.columns);
    return cte && (await this.#ofQuery(cte.query))?.map((name, index) => renamed[index] ?? name);
  }

  async #ofQuery(query: Query): Promise<string[] | undefined> {
    const term = leadingTerm(query);
    if (term?.type !== "select" || this.#open.has(query)) return undefined;
    this.#open.add(query);
    try {
      const names: string[] = [];
      for (const item of term.items) {
        const star = readStar(item.expression);
        if (star?.options.length === 0) {
          const columns = await this.of(term, nameOf(star.qualifier.at(-1)));
          if (!columns) return undefined;
          names.push(...columns.map(({ name }) => name));
          continue;
        }
        const name = expandsToColumns(item, "postgres") ? undefined : itemName(item, "postgres");
        if (name === undefined) return undefined;
        names.push(name);
      }
      return names;
    } finally {
      this.#open.delete(query);
    }
  }
}

function ownerOf({ alias, source }: FromItem): string | undefined {
  if (alias) return nameOf(alias);
  if (source.type === "table") return source.name.name;
  return source.type === "cte" ? source.name : undefined;
}

function usingNames(term: Term, item: FromItem, next: FromItem | undefined): string[] {
  const end = next?.sourceNodes[0]?.start ?? Infinity;
  const nodes = term.clauses.find(({ name }) => name === "FROM")?.nodes ?? [];
  const list = nodes.find(
    (node, index) => node.start >= item.aliasOffset && node.start < end && isWord(nodes[index - 1], "USING"),
  );
  return isParenthesized(list) ? namesIn(list) : [];
}
