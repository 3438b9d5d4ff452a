import { setMaxListeners } from "node:events";
import { homedir } from "node:os";
import { basename, join } from "node:path";
import type { Problem, WeftEvent } from "@sqlweft/core";
import type { Configuration, LoadedProject } from "@sqlweft/project";
import { projectOf } from "../api/open.ts";
import type { OpenOptions, Project } from "../api/types.ts";
import { openWorkspace, type Workspace } from "../api/workspace.ts";
import { PlanDesk } from "./plan-desk.ts";
import { revisionOf } from "./revision.ts";
import { Secrets } from "./secrets.ts";

const MAX_LAG_MS = 10_000;

/** One request's use of the project. It is opened on first need, and closed when the request ends. */
export interface Visit {
  readonly host: ProjectHost;
  workspace(): Promise<Workspace>;
  project(): Promise<Project>;
  /** Of the files, as they were before any was read. */
  revision(): string;
  /** Those emitted so far. */
  readonly warnings: readonly Problem[];
}

interface VisitOptions {
  readonly signal: AbortSignal;
  readonly onEvent?: (event: WeftEvent) => void;
}

/** The project between requests. It keeps what the files say and no connection, so a DuckDB file stays free. */
export class ProjectHost {
  readonly name: string;
  readonly secrets = new Secrets();
  readonly plans = new PlanDesk(this);
  readonly options: OpenOptions;
  defaultEnvironment: string;
  readonly #roots: readonly string[];
  readonly #outsideFiles: readonly string[];
  readonly #visits = new Set<Promise<unknown>>();
  #lastLook: { readonly revision: string; readonly goodUntil: number } | undefined;
  #loaded: { readonly revision: string; readonly workingCopy: Promise<LoadedProject> } | undefined;

  /** Fails if the configuration does not load. */
  static async open(options: OpenOptions): Promise<ProjectHost> {
    const workspace = await openWorkspace(options);
    await workspace.close();
    return new ProjectHost(options, workspace.configuration);
  }

  private constructor(options: OpenOptions, configuration: Configuration) {
    const { projects, env } = configuration;
    this.options = options;
    this.defaultEnvironment = configuration.defaultTargetEnvironment;
    this.name = projects[0].name || basename(projects[0].root);
    this.#roots = projects.map(({ root }) => root);
    this.#outsideFiles = [
      ...["config.yaml", "config.yml"].map((file) => join(env.SQLMESH_HOME ?? join(homedir(), ".sqlmesh"), file)),
      join(options.profilesDir ?? env.DBT_PROFILES_DIR ?? join(homedir(), ".dbt"), "profiles.yml"),
      ...(options.dotenv ? [options.dotenv] : []),
    ];
    this.secrets.learn(configuration);
  }

  revision(): string {
    const start = performance.now();
    const revision = revisionOf(this.#roots, this.#outsideFiles);
    const end = performance.now();
    this.#lastLook = { revision, goodUntil: end + Math.min(10 * (end - start), MAX_LAG_MS) };
    return revision;
  }

  /** For polling. In a folder of very many files it looks less often, to leave time for other work. */
  recentRevision(): string {
    const last = this.#lastLook;
    return last && performance.now() < last.goodUntil ? last.revision : this.revision();
  }

  async visit<T>({ signal, onEvent }: VisitOptions, work: (visit: Visit) => Promise<T>): Promise<T> {
    // Not AbortSignal.any, which on Node 20 leaves something on the long-lived signal for every request.
    const either = new AbortController();
    const abort = () => either.abort();
    const sources = [signal, this.options.signal];
    for (const source of sources) source?.addEventListener("abort", abort);
    if (sources.some((source) => source?.aborted)) abort();
    setMaxListeners(0, either.signal);
    const warnings: Problem[] = [];
    const listen = (event: WeftEvent) => {
      if (event.type === "warning") warnings.push(event);
      onEvent?.(event);
    };
    const options = { ...this.options, signal: either.signal, onEvent: listen };
    let seen: string | undefined;
    let opened: Promise<Workspace> | undefined;
    const revision = () => (seen ??= this.revision());
    const workspace = () => (opened ??= this.#open(options, revision()));
    const project = async () => projectOf(await workspace(), options);
    const done = work({ host: this, workspace, project, revision, warnings }).finally(async () => {
      for (const source of sources) source?.removeEventListener("abort", abort);
      await (await opened?.catch(() => undefined))?.close();
      this.#visits.delete(done);
    });
    this.#visits.add(done);
    return done;
  }

  async idle(): Promise<void> {
    await Promise.allSettled(this.#visits);
  }

  async #open(options: OpenOptions, revision: string): Promise<Workspace> {
    const workspace = await openWorkspace(options);
    this.secrets.learn(workspace.configuration);
    this.defaultEnvironment = workspace.configuration.defaultTargetEnvironment;
    return { ...workspace, workingCopy: () => this.#workingCopy(workspace, revision) };
  }

  #workingCopy(workspace: Workspace, revision: string): Promise<LoadedProject> {
    if (this.#loaded?.revision === revision) return this.#loaded.workingCopy;
    const loaded = { revision, workingCopy: workspace.workingCopy() };
    this.#loaded = loaded;
    // The cause may lie outside the files, as with a missing package.
    loaded.workingCopy.catch(() => {
      if (this.#loaded === loaded) this.#loaded = undefined;
    });
    return loaded.workingCopy;
  }
}
