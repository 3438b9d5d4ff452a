import { type Engine, EngineError, openStateStore, type Services, type Session } from "@sqlweft/core";
import { loadProject } from "@sqlweft/project";
import { onTestFinished } from "vitest";
import { openWorkspace } from "../../../apps/cli/src/api/workspace.ts";
import type { TestProject } from "../../src/project.ts";

/** Core's services on connections that stay open, for tests that make hundreds of calls. `adapt` alters each gateway. */
export async function openRig(project: TestProject, adapt = (engine: Engine, _gateway?: string) => engine) {
  const workspace = await openWorkspace({ paths: [project.root], env: { ...process.env, ...project.env } });
  onTestFinished(() => workspace.close());
  const { stateEngine, configuration } = workspace;
  function withEngines(wrap: (engine: Engine) => Engine): Services {
    const { engine, gateways } = workspace.services;
    const engineOf = (name: string) => adapt(wrap(gateways.engineOf(name)), name);
    const home = adapt(wrap(engine), gateways?.home);
    // History has fault tests of its own, and its calls would only lengthen these.
    const settings = { ...configuration.settings, historyTtl: "in 0 days" };
    return { ...workspace.services, settings, engine: home, gateways: gateways && { ...gateways, engineOf } };
  }
  const services = withEngines((engine) => engine);
  const catalogOf = (name: string) => (services.gateways?.engineOf(name) ?? services.engine).defaultCatalog;
  const query = (engine: Engine, sql: string) => engine.withSession((session) => session.query(sql));
  return {
    services,
    load: () => loadProject(configuration, { defaultCatalog: services.engine.defaultCatalog, catalogOf }),
    query: (sql: string) => query(services.engine, sql),
    rows: async (sql: string) => (await query(services.engine, sql)).rows,
    /** What a minute's wait does to the leases of a process that has died. */
    expireLeases: () => query(stateEngine, "UPDATE sqlmesh.weft_leases SET expires_at = 0"),
    withFault(fault: Fault): Services {
      const state = openStateStore(fault.wrap(stateEngine), configuration.stateSchema);
      return { ...withEngines((engine) => fault.wrap(engine)), state };
    },
  };
}

export type Rig = Awaited<ReturnType<typeof openRig>>;

/**
 * - `refused`: the nth call to a database fails and does nothing.
 * - `unanswered`: the nth commit goes through, but its connection is lost before the answer.
 * - `death`: the nth commit goes through, and nothing after it does.
 */
export type FaultKind = "refused" | "unanswered" | "death";

export class Fault {
  struck = false;
  #count = 0;
  readonly #kind: FaultKind;
  readonly #at: number;

  constructor(kind: FaultKind, at: number) {
    this.#kind = kind;
    this.#at = at;
  }

  wrap(engine: Engine): Engine {
    const withSession: Engine["withSession"] = (work, options) =>
      engine.withSession((session) => work(this.#wrapSession(session)), options);
    return new Proxy(engine, { get: (target, key) => (key === "withSession" ? withSession : bound(target, key)) });
  }

  #wrapSession(session: Session): Session {
    let depth = 0;
    const call = async (method: string, args: unknown[]) => {
      const isTransaction = method === "transaction";
      const commits = depth === 0 && !/^(query|describe|columnsOf|listObjects|dependentViews)$/.test(method);
      this.#before();
      if (isTransaction) depth++;
      const work = async () => {
        const result = await args[0]();
        this.#before();
        return result;
      };
      const result = await session[method](...(isTransaction ? [work] : args)).finally(() => {
        if (isTransaction) depth--;
      });
      if (commits && this.#kind !== "refused" && this.#strikes()) {
        throw new EngineError("The connection was lost.", {
          reason: this.#kind === "death" ? "statement" : "connectionLost",
        });
      }
      return result;
    };
    const methods = Object.keys(session).map((method) => [method, (...args: unknown[]) => call(method, args)]);
    // It returns its chunks at once, and changes nothing.
    return { ...Object.fromEntries(methods), copyOut: session.copyOut };
  }

  #before(): void {
    const fails = this.#kind === "refused" ? this.#strikes() : this.#kind === "death" && this.struck;
    if (fails) throw new EngineError("The call was refused.");
  }

  #strikes(): boolean {
    const now = ++this.#count === this.#at;
    this.struck ||= now;
    return now;
  }
}

function bound(target: object, key: string | symbol) {
  const value = Reflect.get(target, key);
  return typeof value === "function" ? value.bind(target) : value;
}

/** Numbers from 0 up to 1, the same for the same seed. */
export function seeded(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return (state % 1_000_003) / 1_000_003;
  };
}

export const dayOf = (n: number) => new Date(Date.UTC(2024, 0, 1 + n)).toISOString().slice(0, 10);
