import { replaceSpan } from "../mapping.ts";
import { allTerms } from "../outline/outline.ts";
import { readStar } from "../outline/select-list.ts";
import type { Query, SelectItem, Term } from "../outline/types.ts";
import { quoteIdentifier } from "../quoting.ts";
import { isParenthesized, isWord, type Node, spanOf, splitNodes, wordOf } from "../tokens/nodes.ts";
import type { Edit } from "../types.ts";
import { type InputColumn, type InputColumns, nameOf } from "./input-columns.ts";

/** DuckDB spells `* EXCEPT (a)` with EXCLUDE. */
export function respellExcept(statement: Query): Edit[] {
  return allTerms([statement])
    .flatMap((term) => term.items)
    .flatMap(({ nodes }) => {
      const [keyword, list] = readStar(nodes)?.options ?? [];
      return keyword && isWord(keyword, "EXCEPT") && isParenthesized(list) ? replaceSpan(keyword, "EXCLUDE") : [];
    });
}

/** Postgres has no `* EXCLUDE`, `EXCEPT`, `REPLACE` or `RENAME`, so the columns are written out. */
export async function listStarColumns(term: Term, inputs: InputColumns, text: string): Promise<Edit[]> {
  const edits: Edit[] = [];
  for (const item of term.items) {
    const list = await columnList(item, term, inputs, text);
    if (list) edits.push(replaceSpan(spanOf(item.nodes), list));
  }
  return edits;
}

interface StarOption {
  readonly keyword: string;
  readonly name: string | undefined;
  readonly owner: string | undefined;
  readonly nodes: readonly Node[];
}

async function columnList(item: SelectItem, term: Term, inputs: InputColumns, text: string) {
  const star = readStar(item.nodes);
  const options = star && readOptions(star.options);
  if (!star || !options?.length) return undefined;
  const columns = await inputs.of(term, nameOf(star.qualifier.at(-1)));
  const applies = (option: StarOption, { name, owner }: InputColumn) =>
    option.name === name && (option.owner === undefined || option.owner === owner);
  // A misspelt name must not let through the column that it was meant to hide.
  if (!columns || !options.every((option) => columns.some((column) => applies(option, column)))) return undefined;

  const source = (nodes: readonly Node[]) => text.slice(spanOf(nodes).start, spanOf(nodes).end);
  const items = columns.flatMap((column) => {
    const option = options.find((each) => applies(each, column));
    const path = [column.owner ?? [], column.name].flat().map((part) => quoteIdentifier(part, "postgres"));
    if (!option) return path.join(".");
    if (option.keyword === "REPLACE") return source(option.nodes);
    return option.keyword === "RENAME" ? `${path.join(".")} AS ${source(option.nodes.slice(-1))}` : [];
  });
  return items.join(", ");
}

function readOptions(nodes: readonly Node[]): StarOption[] | undefined {
  const options: StarOption[] = [];
  for (let index = 0; index < nodes.length; index += 2) {
    const [keyword, list] = [wordOf(nodes[index]), nodes[index + 1]];
    if (!list || !["EXCLUDE", "EXCEPT", "REPLACE", "RENAME"].includes(keyword)) return undefined;
    for (const entry of isParenthesized(list) ? splitNodes(list.children, ",") : [[list]]) {
      const path = keyword === "REPLACE" ? entry.slice(-1) : keyword === "RENAME" ? entry.slice(0, -2) : entry;
      options.push({ keyword, name: nameOf(path.at(-1)), owner: nameOf(path.at(-3)), nodes: entry });
    }
  }
  return options;
}
