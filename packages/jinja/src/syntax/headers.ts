import type { Cursor } from "./cursor.ts";
import { parseExpression, parseFilter } from "./expressions.ts";
import { NAMED_CONSTANTS } from "./literals.ts";
import type { Application, Parameter, Statement, Target } from "./tree.ts";

export function parseVariableName(cursor: Cursor): string {
  const { text } = cursor.peek();
  return NAMED_CONSTANTS.has(text) ? cursor.fail(`Cannot assign to ${text}`, "Choose another name.") : cursor.name();
}

export function parseTarget(cursor: Cursor, allowFields = false): Target {
  const one = (): Target => {
    if (cursor.accept("(")) {
      const inner = parseTarget(cursor);
      cursor.expect(")");
      return inner;
    }
    const name = parseVariableName(cursor);
    return allowFields && cursor.accept(".")
      ? { type: "field", owner: name, name: cursor.name() }
      : { type: "variable", name };
  };
  const first = one();
  if (!cursor.sees(",")) return first;
  const targets = [first];
  while (cursor.accept(",") && !cursor.sees(")")) targets.push(one());
  return { type: "unpack", targets };
}

export function parseParameters(cursor: Cursor): Parameter[] {
  const parameters: Parameter[] = [];
  cursor.expect("(");
  cursor.separated(")", () => {
    const { at } = cursor.peek();
    const name = parseVariableName(cursor);
    const fallback = cursor.accept("=") ? parseExpression(cursor) : undefined;
    if (parameters.some((other) => other.name === name))
      cursor.fail(`Two parameters are named '${name}'`, "Rename one.", at);
    if (!fallback && parameters.at(-1)?.fallback) {
      cursor.fail(
        `'${name}' has no default but follows a parameter with one`,
        "Move it forward or give it a default.",
        at,
      );
    }
    parameters.push({ name, fallback });
  });
  return parameters;
}

export function parseFilterChain(cursor: Cursor): Application[] {
  const filters: Application[] = [];
  while (cursor.accept("|")) filters.push(parseFilter(cursor));
  return filters;
}

function parseContext(cursor: Cursor): boolean | undefined {
  if (cursor.accept("with", "context")) return true;
  return cursor.accept("without", "context") ? false : undefined;
}

/** The tags that name another template. */
export function parseReference(cursor: Cursor, type: "include" | "import" | "from" | "extends", at: number): Statement {
  const template = parseExpression(cursor);
  if (type === "extends") return { type, at, template };
  if (type === "include") {
    return {
      type,
      at,
      template,
      ignoreMissing: cursor.accept("ignore", "missing"),
      withContext: parseContext(cursor) ?? true,
    };
  }
  if (type === "import") {
    cursor.expect("as");
    return { type, at, template, alias: parseVariableName(cursor), withContext: parseContext(cursor) ?? false };
  }
  cursor.expect("import");
  const names: [string, string][] = [];
  do {
    if (cursor.sees("context", 1)) break;
    if (cursor.peek().text.startsWith("_")) cursor.fail("A name that starts with _ is private and cannot be imported");
    const name = parseVariableName(cursor);
    names.push([name, cursor.accept("as") ? parseVariableName(cursor) : name]);
  } while (cursor.accept(","));
  return { type, at, template, names, withContext: parseContext(cursor) ?? false };
}
