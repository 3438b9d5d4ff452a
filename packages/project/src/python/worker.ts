import type { ChildProcess } from "node:child_process";
import { Socket } from "node:net";
import { createInterface } from "node:readline";
import { parseTime, type SourceLocation, WeftError } from "@sqlweft/core";
import type { ProjectConfig } from "../config/types.ts";
import { type Failure, toError } from "./failure.ts";
import { findInterpreter } from "./interpreter.ts";
import { stopWith } from "./lifetime.ts";
import { ended, notStarted, startPython } from "./process.ts";

const GREETING = "weft-python-ready";
/** The watchdog needs less. This is for a process that never got as far as starting one. */
const KILL_AFTER_MS = 3000;

/** What the code may ask while a call runs, by the question's name. */
export type Answers = Readonly<Record<string, (parameters: never) => unknown>>;

export interface CallOptions {
  readonly answers?: Answers | undefined;
  /** Of a failure that has no place of its own. */
  readonly location?: SourceLocation | undefined;
}

interface Call extends CallOptions {
  resolve(result: unknown): void;
  reject(error: unknown): void;
  /** By the question's number. */
  readonly errors: Map<number, unknown>;
}

type Question = { call: number; ask: number; question: string; parameters: never };
type Outcome = { call: number; result?: unknown; failure?: Failure };

const COMMON_ANSWERS: Answers = { time: ({ text, now }: { text: string; now: number }) => parseTime(text, now) };

const workers = new WeakMap<ProjectConfig, PythonWorker>();

/** The project's one Python process. It is started when first needed, and again if it has ended. */
export function workerOf(project: ProjectConfig): PythonWorker {
  const running = workers.get(project);
  if (running && !running.hasEnded) return running;
  const worker = new PythonWorker(project);
  workers.set(project, worker);
  stopWith(project, () => worker.stop());
  return worker;
}

export class PythonWorker {
  readonly #project: ProjectConfig;
  readonly #process: ChildProcess;
  readonly #calls = new Map<number, Call>();
  readonly #exited: Promise<void>;
  #count = 0;
  #isReady = false;
  #end: WeftError | undefined;

  constructor(project: ProjectConfig) {
    const interpreter = findInterpreter(project);
    this.#project = project;
    try {
      this.#process = startPython(interpreter, project);
    } catch (error) {
      throw error instanceof Error && "syscall" in error ? notStarted(interpreter, error) : error;
    }
    this.#exited = new Promise((resolve) => {
      const finish = (error: WeftError) => resolve(this.#finish(error));
      this.#process.on("error", (error) => finish(notStarted(interpreter, error)));
      this.#process.on("exit", (code, signal) => finish(ended(interpreter, this.#isReady, code, signal)));
    });
    // A broken pipe means that the process has ended, which `exit` reports.
    for (const pipe of this.#process.stdio) pipe?.on("error", () => undefined);
    const { stdout } = this.#process;
    if (stdout) createInterface(stdout).on("line", (line) => this.#receive(line));
  }

  get hasEnded(): boolean {
    return this.#end !== undefined;
  }

  call<Result>(method: string, parameters: object, options: CallOptions = {}): Promise<Result> {
    return new Promise<Result>((resolve, reject) => {
      if (this.#end) throw this.#end;
      const call = ++this.#count;
      this.#calls.set(call, { ...options, resolve: (result) => resolve(result as Result), reject, errors: new Map() });
      this.#holdNode(true);
      this.#send({ call, method, parameters });
    });
  }

  /** Interrupts the code, and resolves when the process has gone. */
  async stop(): Promise<void> {
    this.#finish(new WeftError("Cancelled."));
    const timer = setTimeout(() => this.#process.kill("SIGKILL"), KILL_AFTER_MS);
    await this.#exited;
    clearTimeout(timer);
  }

  #finish(error: WeftError): void {
    this.#end ??= error;
    for (const pipe of this.#process.stdio) pipe?.destroy();
    for (const { reject, location } of this.#calls.values()) {
      reject(new WeftError(error.message, { location, hint: error.hint, cause: error.cause }));
    }
    this.#calls.clear();
  }

  /** An idle worker must not keep Node running. */
  #holdNode(isBusy: boolean): void {
    const sockets = this.#process.stdio.filter((pipe) => pipe instanceof Socket);
    for (const handle of [this.#process, ...sockets]) handle[isBusy ? "ref" : "unref"]();
  }

  #send(message: object): void {
    if (!this.#end) this.#process.stdin?.write(`${JSON.stringify(message)}\n`);
  }

  #receive(line: string): void {
    if (!this.#isReady) {
      this.#isReady = line === GREETING;
      return;
    }
    let message: Question | Outcome;
    try {
      message = JSON.parse(line);
    } catch {
      const hint = "Use `context` only in the model's own process, and not in one that it forks.";
      this.#finish(new WeftError("Python sent a message that cannot be read.", { hint }));
      return;
    }
    const call = this.#calls.get(message.call);
    if ("ask" in message) void this.#answer(message, call);
    else if (call) this.#settle(message, call);
  }

  #settle({ call: number, result, failure }: Outcome, call: Call): void {
    this.#calls.delete(number);
    if (this.#calls.size === 0) this.#holdNode(false);
    if (failure) call.reject(toError(failure, this.#project, call.location, call.errors.get(failure.answer ?? -1)));
    else call.resolve(result);
  }

  async #answer({ ask, question, parameters }: Question, call: Call | undefined): Promise<void> {
    try {
      const answer = call?.answers?.[question] ?? COMMON_ANSWERS[question];
      if (!answer) throw new WeftError("This `context` or `evaluator` belongs to a call that has returned.");
      this.#send({ answer: ask, value: await answer(parameters) });
    } catch (error) {
      call?.errors.set(ask, error);
      this.#send({ answer: ask, error: error instanceof Error ? error.message : String(error) });
    }
  }
}
