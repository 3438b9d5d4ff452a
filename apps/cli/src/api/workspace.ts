import { type Emit, type Engine, openStateStore, type Problem, type Services } from "@sqlweft/core";
import {
  type Configuration,
  createRuntime,
  type LoadedProject,
  loadConfiguration,
  loadProject,
  NATIVE_FORMAT,
} from "@sqlweft/project";
import { openEngine } from "./engines.ts";
import type { OpenOptions } from "./types.ts";

/** The loader, the engines and the state, wired together for core's operations. */
export interface Workspace {
  readonly configuration: Configuration;
  readonly services: Services;
  /** The warehouse itself, unless state has a connection of its own. */
  readonly stateEngine: Engine;
  workingCopy(): Promise<LoadedProject>;
  configurationOf(gateway: string): Promise<Configuration>;
  warn(problems: readonly Problem[]): void;
  close(): Promise<void>;
}

export async function openWorkspace(options: OpenOptions): Promise<Workspace> {
  const { gateway, configName, env, dotenv, signal } = options;
  const emit: Emit = (event) => options.onEvent?.(event);
  const warn = (problems: readonly Problem[]) => {
    for (const problem of problems) emit({ type: "warning", ...problem });
  };
  const paths = options.paths?.length ? options.paths : ["."];
  const configuration = await loadConfiguration({ paths, gateway, configName, env, dotenv });
  warn(configuration.warnings);

  const engine = await openEngine(configuration.connection);
  const stateEngine = configuration.stateConnection ? await openEngine(configuration.stateConnection) : engine;
  const services: Services = {
    engine,
    state: openStateStore(stateEngine, configuration.stateSchema),
    runtimes: { [NATIVE_FORMAT]: createRuntime(configuration) },
    settings: configuration.settings,
    emit,
    signal,
  };

  let loaded: Promise<LoadedProject> | undefined;
  const load = async () => {
    const workingCopy = await loadProject(configuration, { defaultCatalog: engine.defaultCatalog });
    warn(workingCopy.warnings);
    return workingCopy;
  };
  return {
    configuration,
    services,
    stateEngine,
    workingCopy: () => (loaded ??= load()),
    configurationOf: (other) => loadConfiguration({ paths, gateway: other, configName, env, dotenv }),
    warn,
    async close() {
      await Promise.all([...new Set([engine, stateEngine])].map((each) => each.close()));
    },
  };
}
