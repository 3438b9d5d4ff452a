import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import type { TestProject } from "../../src/project.ts";
import { rows } from "../../test/language/rows.ts";
import { errorsOf, pythonModel, pythonProject } from "./project.ts";

const BODIES = {
  raises: [
    'from helper import fail\nfail(context.var("token"))',
    /^helper.py:5 .*RuntimeError: bad <token>\nTraceback.*\n {2}File "models\/raises.py", line 5, in execute\n {4}fail\(context.*Caused by KeyError: 'k'/s,
  ],
  query: ['context.engine_adapter.fetchall("SELECT no_such_column")', /^models\/query.py:4 .*no_such_column/s],
  none: ["pass", /^models\/none.py:2 .*gave None in place of rows/],
  column: ['return [{"m": 1}]', /have no column named `n`. They have m\./],
  rounded: [
    'return [{"n": 1}, {"n": 2.0**60}]',
    /Row 2, column `n`: 1.152921504606847e\+18 does not fit the type BIGINT. A float this large/,
  ],
  unparsed: ['yield [{"n": "x"}]\nyield [{"n": 1}]', /Could not convert string "x"/],
  parameter: ["pass", /Nothing gives a value to the parameter `lost`/],
  stranger: [
    'context.resolve_table("a.fine"[::1])',
    /reads a.fine, which is not among its dependencies.*depends_on=\["a.fine"\]/s,
  ],
  variable: ['context.var("sp" + "are")', /The variable `spare` was not stored with the plan/],
  unplanned: ['import importlib\nimportlib.import_module("".join("helper"))', /helper.py was not stored with the plan/],
  spark: ["context.spark", /Weft has no `ExecutionContext.spark`/],
} as const;

test("a model's failure shows its traceback, hides secrets, and leaves the other models alone", async () => {
  const project = await pythonProject("duckdb", { variables: { token: "{{ env_var('TOKEN') }}", spare: 1 } });
  project.env.TOKEN = "hunter22";
  project.write(
    "helper.py",
    'def fail(token):\n    try:\n        {}["k"]\n    except KeyError as error:\n        raise RuntimeError(f"bad {token}") from error',
  );
  const write = (name: string, body: string) =>
    project.write(
      `models/${name}.py`,
      pythonModel(`"a.${name}", columns={"n": "bigint"}`, body, name === "parameter" ? "lost" : "context"),
    );
  for (const [name, [body]] of Object.entries(BODIES)) write(name, body);
  write("fine", 'import os, sys\nos.write(1, b"{}\\n")\nreturn [{"n": len(sys.stdin.read())}]');
  const errors = await errorsOf(project.apply());
  for (const [name, [, expected]] of Object.entries(BODIES)) {
    expect.soft(errors.find((error) => error.includes(` a.${name}`))).toMatch(expected);
  }
  expect(errors).toHaveLength(Object.keys(BODIES).length);
  const state = await rows(project, "SELECT s FROM sqlmesh.weft_snapshots AS s");
  expect(state.join()).toContain("def fail");
  expect(JSON.stringify([state, project.events])).not.toContain("hunter22");
});

test("a crash fails its model, and the next model gets a new interpreter", async () => {
  const project = await pythonProject("duckdb");
  project.write(
    "models/a.py",
    pythonModel('"a.a", columns={"n": "int"}', 'yield [{"n": 1}]\n__import__("os")._exit(7)'),
  );
  project.write(
    "models/b.py",
    pythonModel('"a.b", columns={"n": "int"}', 'while True:\n    yield [{"n": __import__("os").getpid()}]'),
  );
  const pid = await project.open(async (opened) => {
    expect(await errorsOf(opened.evaluate("a.a"))).toEqual([
      expect.stringContaining("a.py:2 Python exited with code 7."),
    ]);
    // Reading stops at the limit, which ends the generator and frees the worker.
    await opened.evaluate("a.b", { limit: 2 });
    return Number((await opened.evaluate("a.b", { limit: 1 })).rows[0]?.[0]);
  });
  expect(isRunning(pid)).toBe(false);
});

/** One that has ended may wait to be reaped. */
function isRunning(pid: number): boolean {
  return /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).stdout.trim());
}

async function startBusy(project: TestProject, work: string) {
  const body = `
import os, re, subprocess, time
child = subprocess.Popen(["sleep", "600"])
try:
    print("pids", os.getpid(), child.pid)
    ${work}
finally:
    print("cleaned up")`;
  project.write("models/busy.py", pythonModel('"a.busy", columns={"n": "int"}', body));
  const running = project.start(["plan", "--auto-apply"]);
  await running.waitFor(/pids \d+ \d+\n/);
  return running;
}

test.each([
  ["SIGINT", "time.sleep(600)", 130, /cleaned up.*Interrupted/s],
  // C code that never lets go of the interpreter's lock.
  ["SIGKILL", "sum(__import__('itertools').repeat(0))", null, /pids/],
] as const)("%s to Weft ends a running model and its children", async (signal, work, exitCode, said) => {
  const running = await startBusy(await pythonProject("duckdb"), work);
  running.process.kill(signal);
  // They hold standard error open, so this waits for them too.
  const { code, stdout, stderr } = await running.finished;
  expect([code, stdout.includes("pids")]).toEqual([exitCode, false]);
  expect(stderr).toMatch(said);
  const pids = /pids (\d+) (\d+)/.exec(stderr)?.slice(1).map(Number) ?? [];
  await expect.poll(() => pids.map(isRunning), { timeout: 60_000 }).toEqual([false, false]);
});
