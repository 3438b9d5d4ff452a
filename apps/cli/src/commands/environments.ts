import { formatInstant, type Instant } from "@sqlweft/core";
import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { columns, count } from "../terminal/text.ts";

export function define(command: Command): void {
  command.action(
    withProject(async ({ project, terminal }) => {
      const environments = await project.environments();
      const rows = environments.map(({ name, models, updatedAt, expiresAt }) => [
        terminal.style.bold(name),
        count(models, "model"),
        `updated ${formatInstant(updatedAt)} UTC`,
        describeExpiry(expiresAt),
      ]);
      const none = "There are no environments yet. `weft plan` creates prod.";
      terminal.result(environments, rows.length > 0 ? columns(rows).join("\n") : none);
    }),
  );
}

function describeExpiry(expiresAt: Instant | undefined): string {
  if (expiresAt === undefined) return "never expires";
  return `${expiresAt <= Date.now() ? "expired" : "expires"} ${formatInstant(expiresAt)} UTC`;
}
