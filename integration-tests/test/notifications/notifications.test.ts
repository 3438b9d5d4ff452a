import { expect, test } from "vitest";
import { createDbtProject } from "../../src/dbt.ts";
import { createProject } from "../../src/project.ts";
import { certificate, mailServer, PASSWORD, silentServer, webServer } from "./servers.ts";

const ALL = ["apply_start", "apply_end", "apply_failure", "run_start", "run_end", "run_failure", "audit_failure"];
const eventsOf = (requests) => requests.map(({ event }) => event);
const warningsOf = ({ events }) => events.flatMap((event) => (event.type === "warning" ? event.message : []));

test("each event reaches the targets that ask for it, with users' text as text and no secret", async () => {
  const web = await webServer();
  const mail = await mailServer({ disabledCommands: ["STARTTLS"] });
  const failures = ["run_failure"];
  const project = await createProject("duckdb", {
    config: {
      project: "shop\r\nBcc: x@a.test",
      notification_targets: [
        { type: "webhook", url: web.url("/all"), notify_on: ALL, headers: { Authorization: "Bearer k3y" } },
        { type: "slack_webhook", url: web.url("/T0/secret"), notify_on: failures },
        { type: "slack_api", url: web.url("/api"), token: "xoxb-1", channel: "#data", notify_on: "apply_end" },
        { ...mail.target, notify_on: failures },
      ],
    },
  });
  await project.sql("CREATE TABLE main.raw AS SELECT '1' AS n");
  project.model("a.numbers", "kind FULL", "SELECT CAST(n AS INT) AS n FROM main.raw");
  const plan = await project.apply();
  await project.run();
  await project.sql(`UPDATE main.raw SET n = '<!channel> & ${web.url("/T0/secret")}'`);
  project.now = "2024-01-09";
  await expect(project.run()).rejects.toThrow("Could not convert");
  project.model("a.more", "kind FULL", "SELECT error('no') AS n");
  await expect(project.apply({ environment: "dev" })).rejects.toThrow();
  await expect(project.open((open) => open.run(), { signal: AbortSignal.abort() })).rejects.toThrow();

  const all = web.at("/all");
  expect(all.map(({ event, environment, outcome = "" }) => `${event} ${environment} ${outcome}`.trim())).toEqual([
    ...["apply_start prod", "apply_end prod succeeded", "run_start prod", "run_end prod succeeded"],
    ...["run_start prod", "run_failure prod failed", "apply_start dev", "apply_failure dev failed"],
    ...["run_start prod", "run_failure prod cancelled"],
  ]);
  expect(all[0]).toMatchObject({ id: plan.id, operation: "plan", headers: { authorization: "Bearer k3y" } });
  expect(all[5].problems).toMatchObject([
    { message: expect.stringContaining("'<!channel> & ***'"), location: { file: "models/a.numbers.sql", line: 6 } },
  ]);
  expect(web.at("/T0/secret")).toMatchObject([
    {
      mrkdwn: false,
      text: expect.stringMatching(/Run failed for environment prod.*\n.*'&lt;!channel&gt; &amp; \*\*\*'/),
    },
    { text: expect.stringContaining("Run was cancelled") },
  ]);
  expect(web.at("/api")).toMatchObject([
    { channel: "#data", text: expect.stringContaining("apply finished"), headers: { authorization: "Bearer xoxb-1" } },
  ]);
  expect(mail.mails.map(({ to }) => to.join())).toEqual(["b@a.test,c@a.test", "b@a.test,c@a.test"]);
  const [head, body] = mail.mails[0].source.split("\r\n\r\n");
  expect(head).toMatch(/^Subject: shop\\r\\nBcc: x@a.test: Run failed/m);
  expect(head).not.toMatch(/^Bcc/m);
  expect(body).toContain("models/a.numbers.sql:6");
  expect(warningsOf(project)).toEqual([]);
});

test("failed audits make one message, and owners hear of their own in prod", async () => {
  const web = await webServer();
  const target = (path) => [{ type: "webhook", url: web.url(path), notify_on: ["audit_failure"] }];
  const users = ["finance", "sales"].map((username) => ({ username, notification_targets: target(`/${username}`) }));
  const config = { project: "shop", notification_targets: target("/all"), users };
  const project = await createProject("duckdb", { config });
  const many = Array.from({ length: 110 }, (_, n) => `not_null(columns := (n${n}), blocking := false)`);
  const columns = many.map((_, n) => `NULL::INT AS n${n}`);
  project.model("a.wide", `kind FULL, audits (${many})`, `SELECT ${columns}, 'private' AS note`);
  const daily = "kind INCREMENTAL_BY_TIME_RANGE (time_column day, batch_size 1), start '2024-01-05'";
  const nulls = "audits (not_null(columns := (n), blocking := false))";
  project.model("a.days", `${daily}, owner finance, ${nulls}`, "SELECT @start_date AS day, NULL::INT AS n");
  await project.apply();

  const [message, second] = web.at("/all");
  expect(second).toBeUndefined();
  expect(message.text).toMatch(/^shop: 111 audits failed in environment prod\.(\n- .*){10}\n…and 101 more\.$/);
  expect([message.total, message.audits.length]).toEqual([111, 100]);
  expect(JSON.stringify(message)).not.toContain("private");

  project.delete("models/a.wide.sql");
  project.model("a.new", "kind FULL, owner sales, audits (not_null(columns := (n)))", "SELECT NULL::INT AS n");
  await expect(project.apply({ environment: "dev" })).rejects.toThrow();
  expect(web.at("/sales")).toEqual([]);
  await expect(project.apply()).rejects.toThrow();
  expect(web.at("/sales")).toMatchObject([{ audits: [{ model: "a.new", outcome: "fail" }] }]);

  project.configure({ ...config, username: "sales" });
  project.now = "2024-01-09";
  await project.run({ selectModels: ["a.days"] });
  expect(web.at("/all")).toHaveLength(3);
  expect(web.at("/sales")[1].audits).toMatchObject([{ model: "a.days" }]);
  expect(web.at("/finance").map(({ text }) => text.split("\n").slice(1))).toEqual([
    ["- not_null found 3 rows in a.days (non-blocking)."],
  ]);
});

test("targets that are down, silent or wrong give warnings, and the command ends well", async () => {
  const project = await createProject("duckdb");
  const trusted = certificate(project.root, "trusted");
  const answers = { "/gone/hidden": [404, "no_service"], "/moved": [307, "", { location: "/elsewhere" }] };
  const web = await webServer((path, count) => {
    if (path === "/busy" && count === 1) return [429, "", { "retry-after": "0" }];
    return path === "/api" ? [200, '{"ok":false,"error":"channel_not_found"}'] : answers[path];
  });
  const silent = await silentServer();
  const [implicit, upgraded] = [await mailServer({ ...trusted.tls, secure: true }), await mailServer(trusted.tls)];
  const plain = await mailServer({ disabledCommands: ["STARTTLS"] });
  const untrusted = await mailServer({ ...certificate(project.root, "other").tls, secure: true });
  const login = { user: "weft", password: PASSWORD };
  const targets = [
    { type: "slack_webhook", url: web.url("/gone/hidden") },
    { type: "webhook", url: web.url("/moved") },
    { type: "webhook", url: `http://127.0.0.1:${silent}/hidden`, timeout: 1 },
    { type: "slack_api", url: web.url("/api"), token: "hidden", channel: "c" },
    { type: "slack_webhook", url: "{{ env_var('NO_SUCH_HOOK') }}" },
    { type: "slack_webhook", url: "a.test/hidden" },
    { ...plain.target, port: silent, timeout: 1 },
    { ...plain.target, ...login },
    { ...upgraded.target, ...login, password: "hidden" },
    { ...untrusted.target, ...login, tls: "implicit" },
    { ...plain.target, tls: "implicit" },
    { type: "webhook", url: "{{ env_var('NO_SUCH_HOOK', '') }}" },
    { type: "webhook", url: web.url("/busy") },
    { ...implicit.target, ...login, tls: "implicit", subject: "Données" },
    { ...upgraded.target, ...login },
  ];
  const notify_on = ["apply_start", "apply_end"];
  project.configure({ notification_targets: targets.map((each) => ({ timeout: 100, ...each, notify_on })) });
  project.model("a.one", "kind FULL", "SELECT 1 AS n");
  const { code, stderr, output } = await project.cli(["plan", "--auto-apply", "--json"], {
    env: { NODE_EXTRA_CA_CERTS: trusted.file },
  });

  expect(code).toBe(0);
  expect(await project.sql("FROM a.one")).toEqual([["1"]]);
  const warnings = warningsOf({ events: stderr.trim().split("\n").map(JSON.parse) });
  const reasons = targets.map((_, index) => warnings.filter((text) => text.includes(`targets.${index}\``)));
  expect(reasons).toEqual([
    ...[/404 \(no_service\)/, /307/, /within 1 s/, /channel_not_found/, /NO_SUCH_HOOK is not set/, /not a web address/]
      .concat([/within 1 s/, /STARTTLS/, /refused the login/, /certificate/, /needs `tls: starttls`/])
      .map((reason) => [expect.stringMatching(reason)]),
    ...[[], [], [], []],
  ]);
  expect(output).not.toMatch(new RegExp(`hidden|${btoa("hidden")}|${PASSWORD}`));
  expect([web.at("/elsewhere"), plain.logins, untrusted.logins]).toEqual([[], [], []]);
  expect(eventsOf(web.at("/busy"))).toEqual(["apply_start", "apply_start", "apply_end"]);
  expect([...implicit.mails, ...upgraded.mails].map(({ secure }) => secure)).toEqual([true, true, true, true]);
  expect(implicit.mails[0].source).toContain("Subject: =?UTF-8?Q?Donn=C3=A9es?=");
});

test.each([1, 2])("a run whose database cannot be opened is a failure, with %i gateways", async (count) => {
  const web = await webServer();
  const gateway = { connection: { type: "duckdb", database: "missing/warehouse.duckdb" } };
  const gateways = count === 1 ? { main: gateway } : { main: gateway, other: gateway };
  const notification_targets = [{ type: "webhook", url: web.url("/hook"), notify_on: ALL }];
  const project = await createProject("duckdb", { config: { gateways, notification_targets } });
  await expect(project.run()).rejects.toThrow("does not exist");
  expect(web.at("/hook")).toMatchObject([
    { event: "run_start" },
    { event: "run_failure", text: expect.stringContaining("its directory does not exist") },
  ]);
});

test("a dbt project's overlay has targets, and its tests count as audits", async () => {
  const web = await webServer();
  const project = await createDbtProject("duckdb", {
    "config.yaml": `notification_targets:\n  - type: webhook\n    url: {{ env_var('HOOK') }}\n    notify_on: [${ALL}]`,
    "models/one.sql": "select null::int as n",
    "models/one.yml": "models:\n  - name: one\n    columns:\n      - { name: n, data_tests: [not_null] }",
  });
  project.env.HOOK = web.url("/hook");
  await expect(project.apply()).rejects.toThrow();
  expect(eventsOf(web.at("/hook"))).toEqual(["apply_start", "audit_failure", "apply_failure"]);
  expect(web.at("/hook")[1]).toMatchObject({ project: "shop", audits: [{ audit: "not_null_one_n", failingRows: 1 }] });
});

test.each([
  [{ type: "slack_hook" }, /type` must be one of slack_webhook/, /slack_webhook/],
  [{ url: "x" }, /needs `type`/, /one of slack_webhook/],
  [{ type: "webhook", notify_on: ["run_failed"] }, /must be one of apply_start/, /run_failure/],
  [{ type: "slack_webhook", host: "x" }, /type slack_webhook has no `host`/, /timeout, url/],
])("%j is an error in the configuration", async (target, message, hint) => {
  const project = await createProject("duckdb", { config: { notification_targets: [target] } });
  const error = await project.plan().catch((thrown) => thrown);
  expect([error.message, error.hint, error.location.file]).toEqual([
    expect.stringMatching(message),
    expect.stringMatching(hint),
    "config.yaml",
  ]);
});
