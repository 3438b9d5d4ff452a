import type { QueryResult, WeftEvent } from "@sqlweft/core";
import { divertConsole } from "./console.ts";
import { formatEvent } from "./events.ts";
import { errorRecord, toJson } from "./json.ts";
import { formatError } from "./problems.ts";
import { createPrompts, type Prompts } from "./prompts.ts";
import { formatRows, type RowFormat } from "./rows.ts";
import { type Style, styleFor } from "./style.ts";

export interface TerminalOptions {
  readonly json?: boolean | undefined;
  readonly debug?: boolean | undefined;
  readonly ignoreWarnings?: boolean | undefined;
}

/** Results and progress go to standard output; warnings and errors go to standard error. */
export interface Terminal {
  readonly style: Style;
  readonly json: boolean;
  readonly prompts: Prompts;
  /** Text for people. With `--json` it is left out. */
  print(text: string): void;
  /** The command's one result: `data` with `--json`, and `text` without. */
  result(data: unknown, text?: string): void;
  rows(result: QueryResult, format: RowFormat): void;
  event(event: WeftEvent): void;
  notice(message: string): void;
  /** From now on standard output holds the result alone, and other text goes to standard error. */
  keepOutputForResult(): void;
  error(error: unknown): void;
  close(): void;
}

export async function openTerminal(options: TerminalOptions, signal: AbortSignal): Promise<Terminal> {
  const { stdout, stderr } = process;
  const { json = false, debug = false } = options;
  const style = styleFor(stdout);
  const errorStyle = styleFor(stderr);
  const isLive = stdout.isTTY && !json && process.env.TERM !== "dumb";
  const progress = isLive ? (await import("./progress.ts")).createProgress(stdout, style) : undefined;
  const prompts = createPrompts(json ? stderr : stdout, signal);
  const write = (stream: NodeJS.WriteStream, text: string | undefined) => {
    if (text === undefined) return;
    progress?.hide();
    stream.write(`${text}\n`);
  };
  let commentary: NodeJS.WriteStream = stdout;
  const event = (event: WeftEvent) => {
    if (event.type === "warning" && options.ignoreWarnings) return;
    if (json) write(stderr, toJson(event));
    else if (event.type === "warning" || event.type === "printed") write(stderr, formatEvent(event, errorStyle));
    else write(commentary, formatEvent(event, style));
    progress?.track(event);
  };
  const keepOutputForResult = () => {
    commentary = stderr;
    divertConsole((message) => event({ type: "printed", message }));
  };
  if (json) keepOutputForResult();

  return {
    style,
    json,
    prompts,
    print: (text) => write(commentary, json ? undefined : text),
    result: (data, text) => write(stdout, json ? toJson(data, 2) : text),
    rows: (result, format) => write(stdout, formatRows(result, json ? "json" : format, style)),
    event,
    keepOutputForResult,
    notice: (message) => write(stderr, json ? toJson({ type: "notice", message }) : errorStyle.yellow(message)),
    error(error) {
      progress?.stop();
      write(stderr, json ? toJson(errorRecord(error)) : formatError(error, errorStyle, debug));
    },
    close() {
      progress?.stop();
      prompts.close();
    },
  };
}
