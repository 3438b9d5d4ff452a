import jsTokens from "js-tokens";

export interface Token {
  readonly text: string;
  /** A template's pieces are `head`, `middle` and `tail`; one with no `${}` is a `string`. */
  readonly type: "name" | "string" | "head" | "middle" | "tail" | "other";
  readonly offset: number;
  /** How many brackets are open around it. A bracket is outside itself. */
  readonly depth: number;
  readonly startsLine: boolean;
}

const TYPES: Readonly<Record<string, Token["type"]>> = {
  IdentifierName: "name",
  StringLiteral: "string",
  NoSubstitutionTemplate: "string",
  TemplateHead: "head",
  TemplateMiddle: "middle",
  TemplateTail: "tail",
};

/** A script without its comments and white space. */
export function tokensOf(script: string): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  let depth = 0;
  let startsLine = true;
  for (const { type: written, value: text } of jsTokens(script)) {
    if (/^(WhiteSpace|LineTerminatorSequence)$|Comment$/.test(written)) startsLine ||= /[\n\u2028\u2029]/.test(text);
    else {
      const type = TYPES[written] ?? "other";
      if (type === "tail" || type === "middle" || /^[)\]}]$/.test(text)) depth--;
      tokens.push({ text, type, offset, depth, startsLine });
      if (type === "head" || type === "middle" || /^[([{]$/.test(text)) depth++;
      startsLine = false;
    }
    offset += text.length;
  }
  return tokens;
}

/** The text inside a string or a piece of a template. */
export function contentOf({ text, type }: Token): string {
  const inside = text.slice(1, type === "head" || type === "middle" ? -2 : -1);
  return inside.replace(/\\(.)/gs, (_, escaped: string) => (/[nrt\n]/.test(escaped) ? "\n" : escaped));
}

/** The index of the bracket that closes the one at `open`. */
export function closing(tokens: readonly Token[], open: number): number {
  const depth = tokens[open]?.depth ?? 0;
  let index = open + 1;
  while ((tokens[index]?.depth ?? depth) > depth) index++;
  return index;
}
