import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import {
  type OpenOptions,
  openProject,
  type Plan,
  type PlanOptions,
  type Project,
  type RunOptions,
  type RunResult,
  type WeftEvent,
} from "@sqlweft/cli";
import type { Row } from "@sqlweft/core";
import { onTestFinished } from "vitest";
import { type CliOptions, type CliResult, type RunningCli, startCli } from "./cli.ts";
import { createDatabase, type EngineType, type TestDatabase } from "./databases.ts";

export interface ProjectOptions {
  /** Keeps state in a second database of this type. */
  readonly state?: EngineType | undefined;
  /** Top-level keys of config.yaml. */
  readonly config?: Readonly<Record<string, unknown>> | undefined;
}

/** A project with an empty database. Call it inside a test: both are removed when the test ends. */
export async function createProject(type: EngineType, options: ProjectOptions = {}): Promise<TestProject> {
  const stateDatabase = options.state && (await createDatabase(options.state));
  const project = new TestProject(await createDatabase(type), stateDatabase);
  onTestFinished(() => project.remove());
  project.configure(options.config);
  return project;
}

/** Each call opens the project afresh and closes it again, as a command does. */
export class TestProject {
  readonly root = mkdtempSync(join(tmpdir(), "weft-project-"));
  readonly database: TestDatabase;
  readonly stateDatabase: TestDatabase | undefined;
  /** The execution time of plans and runs. Models start on 2024-01-01. */
  now = "2024-01-08";
  /** On top of the process's variables. The home is the test's own, so that nobody's ~/.sqlmesh is read. */
  env: Record<string, string | undefined> = { HOME: join(this.root, ".home") };
  /** Of every call through the API so far. */
  readonly events: WeftEvent[] = [];
  readonly #started: RunningCli[] = [];

  constructor(database: TestDatabase, stateDatabase?: TestDatabase) {
    this.database = database;
    this.stateDatabase = stateDatabase;
  }

  /** Writes config.yaml. `overrides` replaces top-level keys. */
  configure(overrides: Readonly<Record<string, unknown>> = {}): void {
    const config = {
      gateways: { main: { connection: this.database.connection, state_connection: this.stateDatabase?.connection } },
      default_gateway: "main",
      model_defaults: { dialect: this.database.type, start: "2024-01-01" },
      ...overrides,
    };
    this.write("config.yaml", JSON.stringify(config, null, 2));
  }

  write(path: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), content);
  }

  read(path: string): string {
    return readFileSync(join(this.root, path), "utf8");
  }

  /** Replaces the first `before`, which must be there. */
  edit(path: string, before: string, after: string): void {
    const text = this.read(path);
    if (!text.includes(before)) throw new Error(`${path} does not hold ${before}`);
    this.write(
      path,
      text.replace(before, () => after),
    );
  }

  delete(path: string): void {
    rmSync(join(this.root, path), { recursive: true });
  }

  /** Writes `models/<name>.sql`. With one line of properties, the query starts on line 6. */
  model(name: string, properties: string, query = ""): void {
    this.write(`models/${name}.sql`, `MODEL (\n  name ${name},\n  ${properties}\n);\n\n${query}\n`);
  }

  /** The last statement's rows, read without Weft's core. */
  sql(text: string): Promise<Row[]> {
    return this.database.sql(text);
  }

  async open<T>(work: (project: Project) => Promise<T>, options: OpenOptions = {}): Promise<T> {
    const project = await openProject({
      paths: [this.root],
      env: { ...process.env, ...this.env },
      ...options,
      onEvent: (event) => {
        this.events.push(event);
        options.onEvent?.(event);
      },
    });
    try {
      return await work(project);
    } finally {
      await project.close();
    }
  }

  /** Plans, and applies nothing. */
  plan(options: PlanOptions = {}): Promise<Plan> {
    return this.open((project) => project.plan({ executionTime: this.now, ...options }));
  }

  /** Plans and applies. */
  apply(options: PlanOptions = {}): Promise<Plan> {
    return this.open(async (project) => {
      const plan = await project.plan({ executionTime: this.now, ...options });
      await project.apply(plan);
      return plan;
    });
  }

  run(options: RunOptions = {}): Promise<RunResult> {
    return this.open((project) => project.run({ executionTime: this.now, ...options }));
  }

  /** Starts the built CLI with exactly these arguments. */
  start(args: readonly string[], options: Partial<CliOptions> = {}): RunningCli {
    const running = startCli(args, { cwd: this.root, ...options, env: { ...this.env, ...options.env } });
    this.#started.push(running);
    return running;
  }

  /** Runs the built CLI to its end, whatever its exit code. */
  cli(args: readonly string[], options: Partial<CliOptions> = {}): Promise<CliResult> {
    return this.start(args, options).finished;
  }

  /** Runs the built CLI, which must succeed, and returns its standard output. */
  async weft(...args: string[]): Promise<string> {
    const { code, stdout, output } = await this.cli(args);
    if (code !== 0) throw new Error(`\`weft ${args.join(" ")}\` exited with ${code}:\n${output}`);
    return stdout;
  }

  async remove(): Promise<void> {
    for (const running of this.#started) running.process.kill("SIGKILL");
    await Promise.all(this.#started.map(({ finished }) => finished));
    await this.database.remove();
    await this.stateDatabase?.remove();
    rmSync(this.root, { recursive: true, force: true });
  }
}
