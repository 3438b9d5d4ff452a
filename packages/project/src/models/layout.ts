import { type Body, type Kind, type SourceLocation, type Template, WeftError } from "@sqlweft/core";
import { isQuery, isSymbol, isWord } from "@sqlweft/sql";
import type { Expander } from "../macros/index.ts";
import { expandedSource, parseSource, toTemplate } from "./source.ts";
import type { CodeStatement } from "./statements.ts";

/** What makes a model's rows, and the statements around it. */
export interface Layout {
  readonly pre: readonly Template[];
  readonly post: readonly Template[];
  readonly query?: Template | undefined;
  /** A comment on the query's last line, which may describe its last column. */
  readonly afterQuery?: string | undefined;
  /** In place of a query, for a model written in code. */
  readonly body?: Body | undefined;
}

export function statementTemplate(statement: CodeStatement): Template {
  return statement.type === "jinja" ? statement.template : toTemplate(statement.fragment);
}

export function isMacroCall(statement: CodeStatement, name: string): boolean {
  if (statement.type !== "sql") return false;
  const { nodes } = statement.fragment;
  return nodes.length === 3 && isSymbol(nodes[0], "@") && isWord(nodes[1], name) && nodes[2]?.kind === "group";
}

interface LayoutOptions {
  readonly kind: Kind;
  readonly location: SourceLocation;
  /** An expander whose record of what was used is thrown away. */
  probe(): Expander;
}

/** Finds the query among a file's statements, or in a seed the `@INSERT_SEED()` that stands for it. */
export async function layOut(statements: readonly CodeStatement[], options: LayoutOptions): Promise<Layout> {
  const { kind, location } = options;
  const queries = statements.filter((each) =>
    each.type === "jinja" ? each.isQuery : isQuery([...each.fragment.nodes]),
  );
  const markers = statements.filter((statement) => isMacroCall(statement, "INSERT_SEED"));
  if (kind.name !== "SEED") refuse(markers[0], "@INSERT_SEED() is only for SEED models.", "Remove it.");
  if (kind.name === "EXTERNAL") {
    refuse(statements[0], "An EXTERNAL model has no query or statements.", "Remove them, or choose another kind.");
    return { pre: [], post: [] };
  }
  if (kind.name === "SEED") {
    refuse(
      queries[0],
      "A SEED model cannot have a query: its rows come from its CSV file.",
      "Select from it in another model.",
    );
    refuse(markers[1], "@INSERT_SEED() is given twice.", "Keep one of them.");
    return around(statements, markers[0]);
  }
  const [query, second] = queries.length > 0 ? queries : await macroQueries(statements, options);
  refuse(
    second,
    "A model has one query, and this is a second.",
    "Join them with UNION ALL or a CTE, or move one to another model. Look also for a stray semicolon.",
  );
  if (!query) {
    throw new WeftError("This model has no query.", {
      location: statements[0] ? statementTemplate(statements[0]).location : location,
      hint: "Put a SELECT after the MODEL block, and end each statement before it with a semicolon.",
    });
  }
  return { ...around(statements, query), query: statementTemplate(query), afterQuery: commentAfter(query) };
}

function around(statements: readonly CodeStatement[], pivot: CodeStatement | undefined): Layout {
  const index = pivot ? statements.indexOf(pivot) : statements.length;
  return {
    pre: statements.slice(0, index).map(statementTemplate),
    post: statements.slice(index + 1).map(statementTemplate),
  };
}

function refuse(statement: CodeStatement | undefined, message: string, hint: string): void {
  if (statement) throw new WeftError(message, { location: statementTemplate(statement).location, hint });
}

/** With no SELECT in sight, the query is the statement whose macro expands to one. */
async function macroQueries(statements: readonly CodeStatement[], { probe }: LayoutOptions): Promise<CodeStatement[]> {
  const queries: CodeStatement[] = [];
  for (const statement of statements) {
    if (statement.type !== "sql" || !isSymbol(statement.fragment.nodes[0], "@")) continue;
    if (statements.length === 1) return [statement];
    const template = statementTemplate(statement);
    const [sql] = (await probe().expand(template, "metadata")).statements;
    const nodes = sql && parseSource(expandedSource(sql, template, statement.fragment.source.dialect)).nodes;
    if (nodes && isQuery([...nodes])) queries.push(statement);
  }
  return queries;
}

function commentAfter(query: CodeStatement): string | undefined {
  if (query.type !== "sql") return undefined;
  const rest = query.fragment.source.text.slice(query.fragment.nodes.at(-1)?.end);
  return /^[ \t,;]*(--.*|\/\*[\s\S]*?\*\/)/.exec(rest)?.[1];
}
