import type { Command } from "commander";
import type { OpenOptions, Project } from "../api/types.ts";
import type { Workspace } from "../api/workspace.ts";
import { openTerminal, type Terminal } from "../terminal/terminal.ts";
import { type GlobalFlags, readGlobalFlags } from "./flags.ts";
import { listenForInterrupts } from "./interrupts.ts";
import { type Log, openLog } from "./log.ts";
import { tuneNode, withRoomToGrow } from "./tune-node.ts";

export interface Context {
  readonly terminal: Terminal;
  readonly globals: GlobalFlags;
  readonly signal: AbortSignal;
  readonly log: Log;
}

/** Resolves to the exit code, or to nothing for success. */
// biome-ignore lint/suspicious/noConfusingVoidType: most commands have no return statement
type Handler<C, A extends unknown[]> = (context: C, ...args: A) => Promise<number | void>;
type Action<A extends unknown[]> = (this: Command, ...args: A) => Promise<void>;

/** Gives a command the terminal and Ctrl-C, and turns its failure into a message and an exit code. */
export function withTerminal<A extends unknown[]>(handler: Handler<Context, A>): Action<A> {
  return async function (...args) {
    const globals = readGlobalFlags(this);
    const interrupts = listenForInterrupts(() => terminal.notice("Stopping. Press Ctrl-C again to quit at once."));
    const { signal } = interrupts;
    const terminal = await openTerminal(globals, signal);
    let log: Log | undefined;
    try {
      log = openLog(globals, terminal);
      process.exitCode = (await handler({ terminal, globals, signal, log }, ...args)) ?? 0;
    } catch (error) {
      const failure = interrupts.explain(error);
      log?.error(failure);
      terminal.error(failure);
      process.exitCode = interrupts.exitCode() ?? 1;
    } finally {
      terminal.close();
      interrupts.stop();
    }
  };
}

/** What the global flags say about opening a project. */
export function openOptions({ terminal, globals, signal, log }: Context): OpenOptions {
  return {
    paths: globals.paths,
    gateway: globals.gateway,
    configName: globals.config,
    dotenv: globals.dotenv,
    target: globals.target,
    profile: globals.profile,
    profilesDir: globals.profilesDir,
    vars: globals.vars,
    signal,
    onEvent(event) {
      log.event(event);
      terminal.event(event);
    },
  };
}

/** `workspace` is for commands that the public API does not have. */
interface Opened {
  readonly project: Project;
  readonly workspace: Workspace;
}

export async function openForCommand(options: OpenOptions): Promise<Opened> {
  const { openWorkspace, projectOf } = await import("../api/open.ts");
  tuneNode();
  const opened = await openWorkspace(options);
  const workspace = { ...opened, workingCopy: () => withRoomToGrow(opened.workingCopy) };
  return { project: projectOf(workspace, options), workspace };
}

export function withProject<A extends unknown[]>(handler: Handler<Context & Opened, A>): Action<A> {
  return withTerminal(async (context, ...args: A) => {
    const opened = await openForCommand(openOptions(context));
    try {
      return await handler({ ...context, ...opened }, ...args);
    } finally {
      await opened.project.close();
    }
  });
}
