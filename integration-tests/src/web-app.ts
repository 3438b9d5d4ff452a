import type { RunningCli } from "./cli.ts";
import type { TestProject } from "./project.ts";

export interface RunningApp {
  readonly cli: RunningCli;
  /** As printed, with the token. */
  readonly url: string;
  readonly origin: string;
  readonly token: string;
  /** Calls the API as the app does. */
  // biome-ignore lint/suspicious/noExplicitAny: tests look into answers freely
  call(name: string, input?: unknown): Promise<{ status: number; body: any }>;
}

/** Starts `weft ui` or `weft observe` on a free port. It ends with the project. */
export async function startApp(project: TestProject, command: "ui" | "observe" = "ui"): Promise<RunningApp> {
  const cli = project.start([command, "--port", "0", "--no-open"]);
  let printed = "";
  cli.process.stdout.on("data", (text: string) => {
    printed += text;
  });
  await cli.waitFor(/Press Ctrl-C/);
  await new Promise(setImmediate);
  const [url = "", origin = "", token = ""] = /(http:\/\/[^/]+)\S*#token=(\S+)/.exec(printed) ?? [];
  async function call(name: string, input: unknown = {}) {
    const headers = { authorization: `Bearer ${token}` };
    const response = await fetch(`${origin}/api/${name}`, { method: "POST", headers, body: JSON.stringify(input) });
    return { status: response.status, body: await response.json() };
  }
  return { cli, url, origin, token, call };
}
