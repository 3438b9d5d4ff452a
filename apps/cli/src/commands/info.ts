import { type Command, Option } from "commander";
import { withProject } from "../program/action.ts";
import { columns, oneLine } from "../terminal/text.ts";

const LABELS = { warehouse: "Warehouse:", state: "State:", test: "Tests:" };

export function define(command: Command): void {
  command
    .option("--skip-connection", "Do not try the connections")
    .addOption(new Option("-v, --verbose").hideHelp())
    .action(
      withProject(async ({ project, terminal }, { skipConnection }: { skipConnection?: boolean }) => {
        const info = await project.info({ skipConnection });
        const verdict = skipConnection ? "" : `  ${terminal.style.green("✓ connected")}`;
        const rows = [
          ["Models:", String(info.models)],
          ["Macros:", String(info.macros)],
          ...(info.gateway ? [["Gateway:", oneLine(info.gateway)]] : []),
          ...info.connections.map(({ role, description }) => [LABELS[role], oneLine(description) + verdict]),
        ];
        terminal.result(info, columns(rows).join("\n"));
      }),
    );
}
