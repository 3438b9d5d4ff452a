import type { Runtime } from "@sqlweft/core";
import type { Configuration } from "./config/types.ts";
import { renderAudit, renderTemplate } from "./macros/index.ts";
import { isPython, type PythonTask } from "./python/types.ts";
import { redact } from "./redact.ts";
import { seedRows } from "./seeds/index.ts";

const code = () => import("./code/runtime.ts");

/** Runs native models from state. The configuration gives only where the projects are, and the environment. */
export function createRuntime({ projects, env }: Configuration): Runtime {
  const everyGateway = projects.flatMap((project) => [project, ...Object.values(project.variablesByGateway ?? {})]);
  const secrets = Object.fromEntries(everyGateway.flatMap((each) => Object.entries(each.secrets ?? {})));
  const host = { roots: projects.map(({ root }) => root), env, secrets, projects, readFromEnvironment: new Map() };
  return {
    render: (scope, template, context) => renderTemplate(scope, template, context, host),
    redact: (text) => redact(text, host),
    renderAudit: (model, audit, context) => renderAudit(model, audit, context, host),
    async produceRows(model, context) {
      const { body } = model;
      if (body.type === "seed") return seedRows(model, host.roots);
      if (body.type !== "code" || !isPython(body.source)) return (await code()).produceCodeRows(model, context, host);
      return (await import("./python/produce.ts")).producePythonRows(model, body.source as PythonTask, context, host);
    },
    readyIntervals: async (model, missing, context) =>
      model.signals?.length ? (await code()).readyIntervals(model, missing, context, host) : missing,
    writeCustom: async (write) => (await code()).writeCustom(write, host),
  };
}
