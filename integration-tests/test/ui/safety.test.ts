import { request } from "node:http";
import { connect } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProject } from "../../src/project.ts";
import { startApp } from "../../src/web-app.ts";

/** `fetch` would not send another Host, or a path with `..` in it. */
function send(origin, path, { method = "POST", headers = {}, body = "{}" } = {}) {
  return new Promise((resolve, reject) => {
    const outgoing = request(origin, { path, method, headers, agent: false }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    outgoing.on("error", reject).end(method === "POST" ? body : undefined);
  });
}

test("it answers only its own pages, on 127.0.0.1, with this launch's token", async () => {
  const project = await createProject("duckdb");
  const [app, other] = await Promise.all([startApp(project), startApp(project, "observe")]);
  const { origin, token } = app;
  const { port } = new URL(origin);
  const authorization = `Bearer ${token}`;
  const statusWith = async (headers, path = "/api/graph", more = {}) =>
    (await send(origin, path, { headers, ...more })).status;

  expect(app.url).toBe(`http://127.0.0.1:${port}/lineage#token=${token}`);
  expect(other.url).toContain("/dashboard#token=");
  expect(await statusWith({ authorization })).toBe(200);
  expect(await statusWith({ authorization, origin })).toBe(200);
  expect(await statusWith({ authorization, host: "localhost:9", origin: "http://localhost:9" })).toBe(200);
  for (const wrong of [undefined, "Bearer ", token, `${authorization}x`, `Bearer ${other.token}`]) {
    expect(await statusWith(wrong ? { authorization: wrong } : {}), wrong).toBe(401);
  }
  expect(await statusWith({}, `/api/graph?token=${token}`)).toBe(401);
  for (const host of [`site.test:${port}`, `127.0.0.1.site.test:${port}`, `localhost:${port}.site.test`]) {
    expect(await statusWith({ authorization, host }), host).toBe(403);
    expect(await statusWith({ host }, "/", { method: "GET" }), host).toBe(403);
  }
  for (const foreign of ["http://site.test", "null", other.origin, `${origin}0`]) {
    expect(await statusWith({ authorization, origin: foreign }), foreign).toBe(403);
  }
  // A server on every address would answer on this loopback one too.
  const elsewhere = connect({ port: Number(port), host: "127.0.0.2", timeout: 2000 });
  const outcome = await new Promise((resolve) => {
    for (const event of ["connect", "error", "timeout"]) elsewhere.on(event, () => resolve(event));
  });
  elsewhere.destroy();
  expect(outcome).not.toBe("connect");

  expect(await statusWith({ authorization }, "/api/graph", { method: "GET" })).toBe(405);
  expect(await statusWith({ authorization }, "/api/constructor")).toBe(404);
  expect(await statusWith({ authorization }, "/api/graph", { body: "{" })).toBe(400);
  expect(await statusWith({ authorization }, "/api/graph", { body: " ".repeat(2 ** 21) })).toBe(413);
  expect((await app.call("plan", { environment: 7 })).body.message).toContain("environment is not valid");
  expect(await statusWith({}, "/assets/../../main.js", { method: "GET" })).toBe(404);

  const page = await send(origin, "/../../config.yaml", { method: "GET" });
  expect(page.text).toContain("<title>Weft</title>");
  expect(page.text).not.toContain(token);
  expect(page.headers["content-security-policy"]).toMatch(
    /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/,
  );
  expect(page.headers["content-security-policy"]).not.toMatch(/unsafe|\*|http|data:/);

  const taken = await project.cli(["ui", "--no-open", "--port", port]);
  expect(taken).toMatchObject({ code: 1, stderr: expect.stringContaining(`Port ${port} is in use.`) });
  app.cli.process.kill("SIGINT");
  expect((await app.cli.finished).code).toBe(0);
});

test("no answer holds a credential, even one that a query, a row or an error repeats", async () => {
  const secrets = {
    password: "pw-of-the-other-gateway",
    variable: "value-of-a-secret-variable",
    dotenv: "key-from-the-dotenv-file",
    inUrl: "pw-inside-an-address",
    webhook: "http://127.0.0.1:9/hooks/path-that-is-a-key",
  };
  const project = await createProject("duckdb");
  const other = {
    type: "postgres",
    host: "127.0.0.1",
    port: 9,
    user: "me",
    database: "db",
    password: secrets.password,
  };
  project.write(
    ".env",
    `VENDOR_API_KEY=${secrets.dotenv}\nSOURCE=mysql://me:${secrets.inUrl}@127.0.0.1/db\nOLD_PASSWORD=leaky\n`,
  );
  project.configure({
    gateways: { main: { connection: project.database.connection }, other: { connection: other } },
    variables: { vendor_token: secrets.variable },
    notification_targets: [{ type: "slack_webhook", url: secrets.webhook, notify_on: ["run_failure"] }],
  });
  const all = Object.values(secrets).join(" ");
  project.model("shop.leaky", `kind FULL, description '${all}'`, `SELECT '${all}' AS text`);
  await project.apply();
  project.model("shop.leaky", `kind FULL, description '${all}'`, `SELECT '${all}'::INT AS text`);
  const app = await startApp(project);

  const of = { model: "shop.leaky", environment: "prod" };
  const [{ id: before }] = (await app.call("versions", of)).body;
  const review = await app.call("plan");
  await app.call("apply", { id: review.body.id });
  await expect.poll(async () => (await app.call("progress")).body.state, { timeout: 60_000 }).toBe("failed");
  const names = ["graph", "definition", "renderedSql", "preview", "evaluation", "versionDiff", "progress"];
  const answers = [review, ...(await Promise.all(names.map((name) => app.call(name, { ...of, before }))))];
  for (const { body } of answers) {
    const text = JSON.stringify(body);
    expect(text).toContain("*** *** *** *** ***");
    for (const secret of Object.values(secrets)) expect(text).not.toContain(secret);
  }
  // A password that happens to be part of a name leaves the name usable.
  expect(answers[1].body.models[0].name).toBe("shop.leaky");
});

test("a run works on DuckDB while the app is up, and the app says that the file is busy meanwhile", async () => {
  const project = await createProject("duckdb");
  project.model("shop.days", "kind INCREMENTAL_BY_TIME_RANGE (time_column day)", "SELECT @end_date AS day");
  await project.apply();
  const app = await startApp(project);
  const preview = () => app.call("preview", { model: "shop.days", environment: "prod" });
  expect((await preview()).body.rows).toEqual([["2024-01-07"]]);

  await project.open(async (open) => {
    await open.run({ executionTime: "2024-01-09" });
    expect(await preview()).toMatchObject({ status: 503, body: { reason: "busy" } });
    expect(await app.call("plan")).toMatchObject({ status: 503, body: { reason: "busy" } });
    expect((await app.call("trace", { model: "shop.days", column: "day" })).status).toBe(200);
  });
  await project.weft("run", "--execution-time", "2024-01-10");
  expect((await preview()).body.rows.sort()).toEqual([["2024-01-07"], ["2024-01-08"], ["2024-01-09"]]);
});

test("a command waits for a DuckDB file that another process has for a moment", async () => {
  const project = await createProject("duckdb");
  project.model("shop.one", "kind FULL", "SELECT 1 AS id");
  const holder = project.start(["plan"], { input: null });
  onTestFinished(() => void vi.unstubAllEnvs());
  await holder.waitFor(/Apply this plan/);
  vi.stubEnv("WEFT_DUCKDB_LOCK_WAIT", "0");
  await expect(project.plan()).rejects.toThrow("in use by another process");
  vi.stubEnv("WEFT_DUCKDB_LOCK_WAIT", "100");
  const waiting = project.open((open) => open.query("SELECT id FROM shop.one"));
  holder.process.stdin.end("y\n");
  expect((await waiting).rows).toEqual([["1"]]);
});
