import { type Emit, type Engine, openStateStore, otherHome, type Problem, type Services } from "@sqlweft/core";
import { type Configuration, type LoadedProject, stopPython } from "@sqlweft/project";
import type { Notifier } from "../notifications/notifier.ts";
import { openEngine } from "./engines.ts";
import { openSource } from "./formats.ts";
import { openGateways } from "./gateways.ts";
import type { OpenOptions } from "./types.ts";

/** The loader, the engines and the state, wired together for core's operations. */
export interface Workspace {
  readonly configuration: Configuration;
  readonly services: Services;
  /**
   * For work that comes from state alone. When several gateways share state, `--gateway` may name another than the one
   * that it was planned on, and these are that one's.
   */
  stateServices(): Promise<Services>;
  /** The warehouse itself, unless state has a connection of its own. */
  readonly stateEngine: Engine;
  workingCopy(): Promise<LoadedProject>;
  configurationOf(gateway: string): Promise<Configuration>;
  warn(problems: readonly Problem[]): void;
  close(): Promise<void>;
}

export async function openWorkspace(options: OpenOptions): Promise<Workspace> {
  const { signal } = options;
  let notifier: Notifier | undefined;
  const emit: Emit = (event) => {
    notifier?.event(event);
    options.onEvent?.(event);
  };
  const warn = (problems: readonly Problem[]) => {
    for (const problem of problems) emit({ type: "warning", ...problem });
  };
  const source = await openSource(options);
  const { configuration } = source;
  warn(configuration.warnings);

  const engine = await openEngine(configuration.connection);
  const stateEngine = configuration.stateConnection ? await openEngine(configuration.stateConnection) : engine;
  const gateways = await openGateways(configuration, engine);
  const services: Services = {
    engine,
    gateways,
    state: openStateStore(stateEngine, configuration.stateSchema),
    runtimes: source.runtimes(emit),
    settings: configuration.settings,
    emit,
    signal,
  };

  const opened = [configuration];
  const stopCode = () => Promise.all(opened.map(stopPython));
  signal?.addEventListener("abort", stopCode);

  async function stateServices(): Promise<Services> {
    const home = gateways && otherHome(services, await services.state.listEnvironments());
    if (!gateways || home === undefined) return services;
    const planned = await openSource({ ...options, gateway: home, target: undefined });
    opened.push(planned.configuration);
    const { settings } = planned.configuration;
    const runtimes = planned.runtimes(emit);
    return { ...services, engine: gateways.engineOf(home), gateways: { ...gateways, home }, runtimes, settings };
  }

  let loaded: Promise<LoadedProject> | undefined;
  const catalogOf = (name: string) => (gateways?.engineOf(name) ?? engine).defaultCatalog;
  const load = async () => {
    const workingCopy = await source.load({ defaultCatalog: engine.defaultCatalog, catalogOf });
    warn(workingCopy.warnings);
    return workingCopy;
  };
  if (configuration.notificationTargets.length > 0) {
    const { createNotifier } = await import("../notifications/notifier.ts");
    notifier = createNotifier(configuration, { warn, state: services.state, workingCopy: () => loaded });
  }
  return {
    configuration,
    services,
    stateServices,
    stateEngine,
    workingCopy: () => (loaded ??= load()),
    configurationOf: async (gateway) => (await openSource({ ...options, gateway, target: undefined })).configuration,
    warn,
    async close() {
      signal?.removeEventListener("abort", stopCode);
      await stopCode();
      await notifier?.composed();
      // A slow target must not keep a database file locked.
      const engines = new Set([engine, stateEngine, ...(gateways?.made.values() ?? [])]);
      await Promise.all([...engines].map((each) => each.close())).finally(() => notifier?.delivered());
    },
  };
}
