import { createInterface, type Interface } from "node:readline";
import { WeftError } from "@sqlweft/core";

export interface Prompts {
  /** `otherwise` says how to do without the question, for when the input has ended. */
  ask(question: string, otherwise: string): Promise<string>;
  confirm(question: string, otherwise: string): Promise<boolean>;
  choose<T>(question: string, choices: readonly { label: string; value: T }[], otherwise: string): Promise<T>;
  close(): void;
}

/** Reads a line for each question, from a terminal or a pipe alike. */
export function createPrompts(output: NodeJS.WriteStream, signal: AbortSignal): Prompts {
  let reader: Interface | undefined;
  // One iterator for all questions, as a pipe delivers every answer at once.
  let lines: AsyncIterator<string> | undefined;

  async function ask(question: string, otherwise: string): Promise<string> {
    signal.throwIfAborted();
    reader ??= createInterface({ input: process.stdin, terminal: false, signal });
    lines ??= reader[Symbol.asyncIterator]();
    output.write(`${question} `);
    const line = await lines.next();
    if (line.done || !process.stdin.isTTY) output.write("\n");
    signal.throwIfAborted();
    if (line.done)
      throw new WeftError("The input ended before an answer, so nothing was changed.", { hint: otherwise });
    return line.value.trim();
  }

  return {
    ask,
    async confirm(question, otherwise) {
      for (;;) {
        const answer = await ask(`${question} [y/n]`, otherwise);
        if (/^(y|yes|n|no)$/i.test(answer)) return /^y/i.test(answer);
      }
    },
    async choose(question, choices, otherwise) {
      output.write(`${question}\n${choices.map(({ label }, index) => `  [${index + 1}] ${label}\n`).join("")}`);
      for (;;) {
        const choice = choices[Number(await ask(`Choose 1 to ${choices.length}:`, otherwise)) - 1];
        if (choice) return choice.value;
      }
    },
    close() {
      reader?.close();
      // A pipe whose writer stays open would keep the process alive.
      if (reader) process.stdin.destroy();
    },
  };
}
