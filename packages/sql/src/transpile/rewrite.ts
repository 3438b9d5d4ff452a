// The machinery for translating by edits. What no rule matches passes through, for the engine to accept or report.
import { SqlSyntaxError } from "../errors.ts";
import { editedSlice, replaceSpan } from "../mapping.ts";
import { allQueries, allTerms } from "../outline/outline.ts";
import type { FromItem, Query } from "../outline/types.ts";
import { isParenthesized, isSymbol, keywordAt, type Node, spanOf, splitNodes } from "../tokens/nodes.ts";
import { stringValue } from "../tokens/values.ts";
import type { Dialect, Edit, Span } from "../types.ts";

export interface Place {
  readonly level: readonly Node[];
  readonly index: number;
  readonly node: Node;
  /** The node before the brackets around this level. */
  readonly owner: Node | undefined;
  /** The text of a string literal that is a whole operand, or undefined. */
  literalAt(index: number): string | undefined;
  source(span: Span): string;
  refuse(what: string): never;
}

export interface Call {
  /** Already translated. */
  readonly args: readonly string[];
  readonly argumentNodes: readonly (readonly Node[])[];
  /** Set when the call is a table function. */
  readonly fromItem: FromItem | undefined;
  literal(position: number): string | undefined;
  translate(nodes: readonly Node[]): string;
  refuse(what: string): never;
}

export interface Rules {
  readonly from: Dialect;
  readonly to: Dialect;
  /** By upper-case name. Each returns the text for the whole call, or undefined to keep it. */
  readonly calls: Readonly<Record<string, (call: Call) => string | undefined>>;
  readonly tokens: readonly ((place: Place) => Edit[] | undefined)[];
}

export const withArguments =
  (count: number, write: (...args: string[]) => string) =>
  (call: Call): string | undefined =>
    call.argumentNodes.length === count ? write(...call.args) : undefined;

export function untranslatable(what: string, from: Dialect, to: Dialect, offset: number): SqlSyntaxError {
  const hint = `Write this model in the SQL of ${to}, and give it \`dialect ${to}\`.`;
  return new SqlSyntaxError(`Cannot translate ${what} from ${from} to ${to}.`, offset, hint);
}

export function rewrite(statement: Query, text: string, rules: Rules): Edit[] {
  const items = allTerms([statement]).flatMap((term) => term.from);
  const fromItems = new Map(items.map((item) => [item.sourceNodes[0], item]));
  // The lists in `WITH len(a) AS` and `FROM t len(a)` look like calls.
  const columnLists = new Set<Node | undefined>([
    ...items.map((item) => item.aliasColumns),
    ...allQueries([statement]).flatMap(({ ctes }) => ctes.map((cte) => cte.columns)),
  ]);
  const source = ({ start, end }: Span) => text.slice(start, end);

  function translate(nodes: readonly Node[]): string {
    return editedSlice(text, spanOf(nodes), collect(nodes, undefined, []));
  }

  function literalAt(nodes: readonly Node[], index: number): string | undefined {
    const node = nodes[index];
    const continues = ["||", "::"].some((symbol) => isSymbol(nodes[index + 1], symbol));
    return node?.kind === "string" && !continues ? stringValue(node, rules.from) : undefined;
  }

  function collect(level: readonly Node[], owner: Node | undefined, edits: Edit[]): Edit[] {
    for (let index = 0; index < level.length; index++) {
      const node = level[index];
      if (!node) continue;
      const refuse = (what: string): never => {
        throw untranslatable(what, rules.from, rules.to, node.start);
      };
      const brackets = level[index + 1];
      const rule = keywordAt(level, index - 1) === "AS" ? undefined : rules.calls[keywordAt(level, index)];
      if (rule && isParenthesized(brackets) && !columnLists.has(brackets)) {
        const argumentNodes = splitNodes(brackets.children, ",");
        let args: string[] | undefined;
        const replacement = rule({
          get args() {
            args ??= argumentNodes.map(translate);
            return args;
          },
          argumentNodes,
          fromItem: fromItems.get(node),
          literal: (at) => (argumentNodes[at]?.length === 1 ? literalAt(argumentNodes[at], 0) : undefined),
          translate,
          refuse,
        });
        if (replacement !== undefined) {
          edits.push(replaceSpan({ start: node.start, end: brackets.end }, replacement));
          index++;
          continue;
        }
      }
      const place: Place = { level, index, node, owner, literalAt: (at) => literalAt(level, at), source, refuse };
      for (const tokenRule of rules.tokens) edits.push(...(tokenRule(place) ?? []));
      if (node.kind === "group") collect(node.children, level[index - 1], edits);
    }
    return edits;
  }
  return collect(statement.nodes, undefined, []);
}
