import { type Source, syntaxError } from "../errors.ts";
import type { Token } from "./lexer.ts";

export class Cursor {
  readonly source: Source;
  readonly #tokens: readonly Token[];
  #index = 0;
  /** Every name read so far, in order, so that a macro can tell which implicit arguments its body uses. */
  readonly namesRead: string[] = [];

  constructor(source: Source, tokens: readonly Token[]) {
    this.source = source;
    this.#tokens = tokens;
  }

  peek(ahead = 0): Token {
    const end = this.source.text.length;
    return this.#tokens[this.#index + ahead] ?? { type: "end", text: "", at: end, end };
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  /** Whether a keyword, symbol or delimiter comes next. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && token.type !== "text";
  }

  accept(...words: string[]): boolean {
    if (!words.every((word, ahead) => this.sees(word, ahead))) return false;
    this.#index += words.length;
    return true;
  }

  acceptOneOf<Word extends string>(words: readonly Word[]): Word | undefined {
    return words.find((word) => this.sees(word) && this.accept(word));
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`'${text}'`);
  }

  name(): string {
    return this.peek().type === "name" ? this.next().text : this.expected("a name");
  }

  /** Comma-separated items up to and including `closer`. */
  separated<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(closer)) {
      items.push(item());
      if (!this.sees(closer) && !this.accept(",")) this.expected(`',' or '${closer}'`);
    }
    return items;
  }

  expected(what: string): never {
    const { type, text } = this.peek();
    const found = type === "end" ? "the end of the template" : type === "string" ? text : `'${text}'`;
    const isNested = this.sees("{") && this.sees("{", 1);
    return this.fail(
      `Expected ${what} but found ${found}`,
      isNested ? "Inside a tag, leave out {{ and }}." : undefined,
    );
  }

  fail(message: string, hint?: string, at = this.peek().at): never {
    throw syntaxError(this.source, at, message, hint);
  }
}
