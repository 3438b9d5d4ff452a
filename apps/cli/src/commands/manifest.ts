import type { Command } from "commander";
import { buildManifest } from "../manifest/build.ts";
import { withProject } from "../program/action.ts";
import { toJson } from "../terminal/json.ts";

export function define(command: Command): void {
  command.argument("[environment]", "Describe this environment as it was planned, not the working copy").action(
    withProject(async ({ workspace, terminal }, environment: string | undefined) => {
      terminal.keepOutputForResult();
      const manifest = await buildManifest(workspace, environment);
      terminal.result(manifest, toJson(manifest, 2));
    }),
  );
}
