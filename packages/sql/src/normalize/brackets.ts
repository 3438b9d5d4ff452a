import { isSymbol, isWord, wordOf } from "../tokens/nodes.ts";
import type { Token } from "../types.ts";

export interface Bracket {
  /** `macro` is `@name(…)` and `splice` is `@{…}`. */
  readonly kind: "plain" | "macro" | "splice";
  /** The word before the bracket, in upper case. */
  readonly owner: string;
  readonly insideMacro: boolean;
  commas: number;
  holdsQuery: boolean;
}

/** The bracket around each token; a closing bracket counts as inside. Unbalanced text is fine. */
export function bracketsOf(tokens: readonly Token[]): Bracket[] {
  const outer: Bracket[] = [];
  let current: Bracket = { kind: "plain", owner: "", insideMacro: false, commas: 0, holdsQuery: false };
  return tokens.map((token, index) => {
    const around = current;
    if (isWord(token, "SELECT")) current.holdsQuery = true;
    if (token.kind !== "symbol") return around;
    if (token.text === ",") current.commas++;
    else if (token.text === "(" || token.text === "[" || token.text === "{") {
      const kind = kindOf(tokens, index);
      const insideMacro = current.insideMacro || kind === "macro";
      outer.push(current);
      current = { kind, owner: wordOf(tokens[index - 1]), insideMacro, commas: 0, holdsQuery: false };
    } else if (token.text === ")" || token.text === "]" || token.text === "}") current = outer.pop() ?? current;
    return around;
  });
}

function kindOf(tokens: readonly Token[], index: number): Bracket["kind"] {
  if (isSymbol(tokens[index], "{")) return isSymbol(tokens[index - 1], "@") ? "splice" : "plain";
  const isCall = isSymbol(tokens[index], "(") && tokens[index - 1]?.kind === "word";
  return isCall && isSymbol(tokens[index - 2], "@") ? "macro" : "plain";
}
