import { WeftError } from "@sqlweft/core";
import { expect } from "vitest";
import { createRuntime, loadConfiguration, loadProject } from "../../src/index.ts";
import { writeProject } from "../models/project.ts";

export const VARIABLES = {
  pet: "cat",
  tricky: "O'Brien @n @{n} \\",
  n: 3,
  minus: -1,
  yes: true,
  numbers: [1, 2, 3],
  letters: ["a", "b"],
  limits: { low: 1, names: ["x", "y"] },
  dotted: "foo.bar",
};

export const CONTEXT = {
  stage: "evaluating",
  interval: { start: Date.parse("2024-01-02T00:00:00Z"), end: Date.parse("2024-01-04T00:00:00Z") },
  executionTime: Date.parse("2024-01-05T06:00:00Z"),
  gateway: "main",
  environment: "dev",
  thisModel: '"p"."m_1"',
  thisTable: { schema: "p", name: "m_1" },
  defaultCatalog: "db",
  resolveTable: (name) => name,
  columnsOf: async () => undefined,
};

/** Loads a project. What it returns has been through JSON, and its runtime knows no variable: as when run from state. */
export async function open(files, config = {}, env = {}) {
  const configure = (root) => loadConfiguration({ paths: [root], env: { SQLMESH_HOME: root, HOME: root, ...env } });
  const configuration = await configure(writeProject(files, { variables: VARIABLES, ...config }));
  const project = JSON.parse(JSON.stringify(await loadProject(configuration, { defaultCatalog: "db" })));
  const runtime = createRuntime(await configure(writeProject({})));
  const [model] = project.models;
  const renderIn = async (scope, template, context) =>
    (await runtime.render(scope, template, { ...CONTEXT, ...context })).map(({ text }) => text);
  return {
    ...project,
    model,
    runtime,
    renderIn,
    render: (template, context = {}) => renderIn(model, template, { model, ...context }),
  };
}

export const modelFile = (body, properties = "") => ({ "models/m.sql": `MODEL (name a.m, ${properties});\n${body}` });

export async function modelOf(body, properties = "", config = {}) {
  return (await open(modelFile(body, properties), config)).model;
}

export async function query(body, { dialect = "duckdb", files = {}, config = {}, ...context } = {}) {
  const { model, render } = await open({ ...modelFile(body, `kind FULL, dialect ${dialect}`), ...files }, config);
  const [text] = await render(model.body.template, context);
  return text.replace(/\s+/g, " ");
}

/** The error as the terminal would show it. */
export async function failure(work) {
  const error = await work.then(
    () => undefined,
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(WeftError);
  const { location, message, hint } = error;
  return `${location?.file}:${location?.line}:${location?.column} ${message} ${hint}`;
}
