import { once } from "node:events";
import { readdirSync, realpathSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { APPLY, createShop, NOW, STACK_FRAME, schemas } from "./shop.ts";

test("a bad model gives its place and a remedy, and a stack only with --debug", async () => {
  const project = await createShop("duckdb");
  project.model("a.bad", "knd FULL", "SELECT 1 AS n");
  const { code, stdout, stderr } = await project.cli(["plan", ...APPLY]);
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(/^models\/a\.bad\.sql:3:3 {2}.*knd.*\n {2}.*kind.*\n$/);
  expect((await project.cli(["--debug", "plan", ...APPLY])).stderr).toMatch(STACK_FRAME);
  expect(JSON.parse((await project.cli(["plan", "--json"])).stderr)).toMatchObject({
    type: "error",
    location: { file: "models/a.bad.sql", line: 3, column: 3 },
  });
  expect(await schemas(project)).toEqual(["raw"]);
});

test.each([
  [["plna"], /Did you mean plan/],
  [["plan", "--auto-aply"], /Did you mean --auto-apply/],
  [["plan", "dev", "extra"], /too many arguments/],
  [["evaluate", "a.m", "--limit", "ten"], /whole number/],
  [["fetchdf", "SELECT 1", "--format", "xml"], /table, json, csv/],
])("weft %j is a usage error", async (args, message) => {
  const project = await createProject("duckdb");
  expect(await project.cli(args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("a password is in no message, trace or log", async () => {
  const project = await createProject("postgres");
  const connection = { ...project.database.connection, user: "weft_nobody", password: "hunter2-secret" };
  project.configure({ gateways: { main: { connection } } });
  const { code, output } = await project.cli(["info", "--debug", "--log-file-dir", "logs"]);
  const log = project.read(`logs/${readdirSync(join(project.root, "logs"))[0]}`);
  expect(code).toBe(1);
  expect(log).toContain("weft_nobody");
  expect(output + log).not.toContain("hunter2");
  expect(await project.weft("info", "--skip-connection")).not.toContain("hunter2");
});

test("Ctrl-C at a question applies nothing", async () => {
  const project = await createShop("duckdb");
  const running = project.start(["plan", ...NOW], { input: null });
  await running.waitFor(/\[y\/n\]/);
  running.process.kill("SIGINT");
  expect((await running.finished).code).toBe(130);
  expect(await schemas(project)).toEqual(["raw"]);
});

test("a reader that leaves early does not stop a plan", async () => {
  const project = await createShop("duckdb");
  const running = project.start(["plan", ...APPLY]);
  running.process.stdout.destroy();
  expect(await running.finished).toMatchObject({ code: 0, stderr: "" });
  expect(await project.sql("SELECT total FROM a.total")).toEqual([["28"]]);
});

describe.each(ENGINES)("on %s", (engine) => {
  test("an engine's error is told once, at the user's line", async () => {
    const project = await createShop(engine);
    project.edit("models/a.total.sql", "SUM(id)", "SUM(missing)");
    const { code, output } = await project.cli(["plan", ...APPLY]);
    expect(code).toBe(1);
    expect(output.match(/^models\/a\.total\.sql:6:12 /gm)).toHaveLength(1);
    expect(output).not.toMatch(STACK_FRAME);
  });

  test("Ctrl-C cancels the running query, and the next plan goes on from there", async () => {
    const project = await createShop(engine);
    const endless = engine === "duckdb" ? "range(1000000000000)" : "pg_sleep(1000)";
    project.model("a.slow", "kind FULL", `SELECT COUNT(*) AS n FROM a.total, ${endless} AS t`);
    const running = project.start(["plan", "--log-to-stdout", ...APPLY]);
    await running.waitFor(/"batchStarted".*"a\.slow"/);
    running.process.kill("SIGINT");
    expect(await running.finished).toMatchObject({ code: 130, stderr: expect.stringContaining("Interrupted.") });

    project.delete("models/a.slow.sql");
    expect((await project.apply()).steps.map(({ kind }) => kind)).toEqual(["promote"]);
    expect(await project.sql("SELECT total FROM a.total")).toEqual([["28"]]);
  });
});

test("a command run inside a project's folder names the project", async () => {
  const project = await createShop("duckdb");
  const { code, stderr } = await project.cli(["plan", "-p", "models"]);
  expect(code).toBe(1);
  expect(stderr).toContain(`There is a project in ${realpathSync(project.root)}.`);
});

test("a pasted no-break space is named on Postgres", async () => {
  const project = await createShop("postgres");
  project.edit("models/a.total.sql", "SUM(id)", "SUM(\u00a0id)");
  expect((await project.cli(["plan", ...APPLY])).stderr).toMatch(/^models\/a\.total\.sql:6:12 .*no-break space/s);
});

test("a second Ctrl-C ends code that ignores the first", async () => {
  const project = await createProject("duckdb");
  project.write(
    "models/stuck.ts",
    `import { model } from "sqlweft";
    export default model({ name: "a.stuck", columns: { n: "int" }, execute() {
      console.log("started");
      return new Promise(() => setInterval(() => undefined, 1000));
    } });`,
  );
  const running = project.start(["plan", ...APPLY]);
  await running.waitFor(/started/);
  running.process.kill("SIGINT");
  await running.waitFor(/Press Ctrl-C again/);
  // One that follows too closely is taken for npm's echo of the first.
  const presses = setInterval(() => running.process.kill("SIGINT"), 100);
  await running.finished.finally(() => clearInterval(presses));
  expect(running.process.signalCode).toBe("SIGINT");

  project.delete("models/stuck.ts");
  project.model("a.stuck", "kind FULL", "SELECT 1 AS n");
  await project.apply();
  expect(await project.sql("SELECT n FROM a.stuck")).toEqual([["1"]]);
});

test("Ctrl-C ends the wait for a server that never answers", async () => {
  const server = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const project = await createProject("duckdb");
  const address = { host: "127.0.0.1", port: server.address().port };
  const connection = { type: "postgres", ...address, user: "u", database: "d", connect_timeout: 0 };
  project.configure({ gateways: { main: { connection } } });
  const running = project.start(["info"]);
  await once(server, "connection");
  running.process.kill("SIGINT");
  expect((await running.finished).code).toBe(130);
});
