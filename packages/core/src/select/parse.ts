import { WeftError } from "../errors.ts";
import { suggest } from "../suggest.ts";

const METHODS = ["tag", "git", "resource_type"] as const;
const MAX_DEPTH = 200;
const OPERATORS = ["(", ")", "&", "|", "^", "+"];
/** An operator, or a term. Inside a term, `^` is part of a git revision and `+` part of a word. */
const TOKEN = /[()&|^+]|(?:"[^"]*"|`[^`]*`|'[^']*'|\+(?=\w)|[^\s()&|+"`'])+|\S/g;

export type Selector =
  | { readonly type: "name" | (typeof METHODS)[number]; readonly value: string }
  | { readonly type: "not"; readonly operand: Selector }
  | { readonly type: "relatives"; readonly operand: Selector; readonly up: boolean; readonly down: boolean }
  | { readonly type: "and" | "or"; readonly operands: readonly Selector[] };

/** From the tightest to the loosest: `+`, `^`, `&`, `|`. */
export function parseSelector(text: string): Selector {
  const tokens = [...text.matchAll(TOKEN)];
  let index = 0;
  const take = (symbol: string) => tokens[index]?.[0] === symbol && ++index > 0;
  const fail = (problem: string, hint = "Write it as in '+shop.orders' or '(tag:a | shop.*) & ^tag:old'.") => {
    const token = tokens[index];
    const place = token ? `at character ${token.index + 1}` : "at its end";
    return new WeftError(`Cannot read the selector '${text}' ${place}: ${problem}.`, { hint });
  };

  const joined = (type: "and" | "or", symbol: string, read: () => Selector): Selector => {
    const first = read();
    const operands = [first];
    while (take(symbol)) operands.push(read());
    return operands.length > 1 ? { type, operands } : first;
  };
  const expression = (depth: number) => joined("or", "|", () => joined("and", "&", () => unary(depth)));

  const unary = (depth: number): Selector => {
    if (depth > MAX_DEPTH) throw fail(`it nests more than ${MAX_DEPTH} deep`);
    if (take("^")) return { type: "not", operand: unary(depth + 1) };
    const up = take("+");
    const isBracketed = take("(");
    const operand = isBracketed ? expression(depth + 1) : term();
    if (isBracketed && !take(")")) throw fail("expected a closing bracket");
    const down = take("+");
    return up || down ? { type: "relatives", operand, up, down } : operand;
  };

  const term = (): Selector => {
    const word = tokens[index]?.[0];
    if (word === undefined || OPERATORS.includes(word)) throw fail("expected a model's name, tag: or git:");
    if (/^["'`]$/.test(word)) throw fail("this quote is not closed");
    const [, method, written = word] = /^(\w+):(.*)$/s.exec(word) ?? [];
    const type = method === undefined ? "name" : METHODS.find((name) => name === method.toLowerCase());
    if (!type) {
      const nearest = suggest(method ?? "", METHODS);
      throw fail(
        `there is no ${method}: selector`,
        nearest ? `Did you mean ${nearest}:?` : `Use ${METHODS.join(":, ")}:.`,
      );
    }
    const value = type === "name" ? written : written.replace(/^(["'])(.*)\1$/s, "$2");
    if (value === "" && type !== "git") throw fail(`${type}: needs a value`);
    index++;
    return { type, value };
  };

  const selector = expression(0);
  if (index < tokens.length) throw fail("expected & or |");
  return selector;
}
