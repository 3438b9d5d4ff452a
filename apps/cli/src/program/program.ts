import { Command } from "commander";
import { installation } from "../installation.ts";
import { COMMANDS } from "./commands.ts";
import { addGlobalFlags } from "./flags.ts";

export function createProgram(): Command {
  const program = new Command("weft")
    .description("Versioned SQL models with virtual environments, plan and apply.")
    .version(installation().version, "--version", "Print the version")
    .helpOption("-h, --help", "Show this help")
    .helpCommand(false)
    .enablePositionalOptions()
    .showHelpAfterError("  Add --help to see what it takes.")
    .exitOverride();
  addGlobalFlags(program);
  for (const [name, summary] of COMMANDS) program.command(name).description(summary);
  return program.hook("preSubcommand", async (_, command) => {
    const load = COMMANDS.find(([name]) => name === command.name())?.[2];
    (await load?.())?.define(command);
    for (const each of [command, ...command.commands]) addGlobalFlags(each);
  });
}
