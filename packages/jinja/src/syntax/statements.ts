import type { Cursor } from "./cursor.ts";
import { parseExpression, parseFilter, parseOr, parseTuple } from "./expressions.ts";
import { parseFilterChain, parseParameters, parseReference, parseTarget, parseVariableName } from "./headers.ts";
import type { Expression, MacroDefinition, Parameter, Statement, StatementOf, Target } from "./tree.ts";

/** A `{% tag name(parameters), option=value %} … {% endtag %}` block as written. */
export interface ParsedTag {
  readonly tag: string;
  readonly at: number;
  readonly options: [string, Expression][];
  readonly macro: MacroDefinition;
  readonly bodyStart: number;
  readonly bodyEnd: number;
}

const IMPLICIT_ARGUMENTS = ["caller", "varargs", "kwargs"];

export class StatementParser {
  readonly blocks = new Map<string, StatementOf<"block">>();
  readonly #cursor: Cursor;
  readonly #hostTags: ReadonlyMap<string, (parsed: ParsedTag) => Statement>;
  #inLoop = false;

  constructor(cursor: Cursor, hostTags: ReadonlyMap<string, (parsed: ParsedTag) => Statement>) {
    this.#cursor = cursor;
    this.#hostTags = hostTags;
  }

  /** Statements up to the end of the template, or up to the name of one of the `closers`. */
  statements(closers: readonly string[] = []): Statement[] {
    const cursor = this.#cursor;
    const body: Statement[] = [];
    while (cursor.peek().type !== "end") {
      const { type, text, at } = cursor.next();
      if (type === "text") {
        body.push({ type, text, at });
      } else if (text === "{{") {
        body.push({ type: "print", at, value: parseTuple(cursor) });
        cursor.expect("}}");
      } else if (closers.some((closer) => cursor.sees(closer))) {
        break;
      } else {
        body.push(this.#tag(cursor.name(), at, closers.at(-1)));
        cursor.expect("%}");
      }
    }
    return body;
  }

  /** Ends a tag's header and reads on to one of its `middles`, which is left unread, or through its end tag's name. */
  #body(tag: string, at: number, middles: readonly string[] = [], inLoop = this.#inLoop): Statement[] {
    const cursor = this.#cursor;
    cursor.accept(":");
    cursor.expect("%}");
    const outer = this.#inLoop;
    this.#inLoop = inLoop;
    const body = this.statements([...middles, `end${tag}`]);
    this.#inLoop = outer;
    if (cursor.peek().type === "end") cursor.fail(`This '${tag}' is never closed`, `Add {% end${tag} %}.`, at);
    cursor.accept(`end${tag}`);
    return body;
  }

  #tag(tag: string, at: number, awaited: string | undefined): Statement {
    const cursor = this.#cursor;
    switch (tag) {
      case "if": {
        const branches: [Expression, Statement[]][] = [];
        do branches.push([parseTuple(cursor, parseOr), this.#body(tag, at, ["elif", "else"])]);
        while (cursor.accept("elif"));
        return { type: tag, at, branches, otherwise: cursor.accept("else") ? this.#body(tag, at) : [] };
      }
      case "for":
        return this.#for(at);
      case "break":
      case "continue":
        return this.#inLoop
          ? { type: tag, at }
          : cursor.fail(`'${tag}' is outside a loop`, "Move it into a 'for'.", at);
      case "do":
      case "print":
        return { type: tag, at, value: parseTuple(cursor) };
      case "set": {
        const target = parseTarget(cursor, true);
        if (cursor.accept("=")) return { type: tag, at, target, value: parseTuple(cursor) };
        return { type: "capture", at, target, filters: parseFilterChain(cursor), body: this.#body(tag, at) };
      }
      case "filter": {
        const filters = [parseFilter(cursor), ...parseFilterChain(cursor)];
        return { type: "capture", at, target: undefined, filters, body: this.#body(tag, at) };
      }
      case "with": {
        const bindings: [Target, Expression][] = [];
        while (!cursor.sees("%}")) {
          if (bindings.length > 0) cursor.expect(",");
          const target = parseTarget(cursor);
          cursor.expect("=");
          bindings.push([target, parseExpression(cursor)]);
        }
        return { type: tag, at, bindings, body: this.#body(tag, at) };
      }
      case "macro":
        return { type: tag, at, macro: this.#macro(tag, at, parseVariableName(cursor), parseParameters(cursor)) };
      case "call": {
        const parameters = cursor.sees("(") ? parseParameters(cursor) : [];
        const call = parseExpression(cursor);
        if (call.type !== "call") return cursor.fail("'call' needs a macro call", "Write {% call name() %}.", at);
        return { ...call, type: "callBlock", caller: this.#macro(tag, at, "caller", parameters) };
      }
      case "block":
        return this.#block(at);
      case "include":
      case "import":
      case "from":
      case "extends":
        return parseReference(cursor, tag, at);
      default:
        return this.#hostTag(tag, at, awaited);
    }
  }

  #for(at: number): Statement {
    const cursor = this.#cursor;
    const target = parseTarget(cursor);
    cursor.expect("in");
    const items = parseTuple(cursor, parseOr);
    const condition = cursor.accept("if") ? parseExpression(cursor) : undefined;
    const recursive = cursor.accept("recursive");
    const body = this.#body("for", at, ["else"], true);
    const otherwise = cursor.accept("else") ? this.#body("for", at) : [];
    return { type: "for", at, target, items, condition, recursive, body, otherwise };
  }

  #macro(tag: string, at: number, name: string, parameters: Parameter[]): MacroDefinition {
    const { namesRead } = this.#cursor;
    const start = namesRead.length;
    const body = this.#body(tag, at, [], false);
    const isImplicit = (word: string) =>
      namesRead.includes(word, start) && parameters.every(({ name }) => name !== word);
    return { name, parameters, body, implicit: new Set(IMPLICIT_ARGUMENTS.filter(isImplicit)) };
  }

  #block(at: number): Statement {
    const cursor = this.#cursor;
    const name = cursor.name();
    const flags = { scoped: cursor.accept("scoped"), required: cursor.accept("required") };
    const block = { type: "block", at, name, ...flags, body: this.#body("block", at, [], false) } as const;
    cursor.accept(name);
    if (this.blocks.has(name)) cursor.fail(`Two blocks are named '${name}'`, "Rename one.", at);
    this.blocks.set(name, block);
    return block;
  }

  #hostTag(tag: string, at: number, awaited: string | undefined): Statement {
    const cursor = this.#cursor;
    const define = this.#hostTags.get(tag);
    if (!define) {
      const problem = /^(end|else$|elif$)/.test(tag) ? "Unexpected" : "Unknown";
      return cursor.fail(`${problem} tag '${tag}'`, awaited && `The open block ends with {% ${awaited} %}.`, at);
    }
    const name = cursor.name();
    const parameters = cursor.sees("(") ? parseParameters(cursor) : [];
    const options: [string, Expression][] = [];
    while (cursor.accept(",")) {
      options.push([
        cursor.name(),
        cursor.accept("=") ? parseExpression(cursor) : { type: "constant", at, value: true },
      ]);
    }
    const bodyStart = cursor.peek(cursor.sees(":") ? 1 : 0).end;
    const macro = this.#macro(tag, at, name, parameters);
    return define({ tag, at, options, macro, bodyStart, bodyEnd: cursor.peek(-2).at });
  }
}
