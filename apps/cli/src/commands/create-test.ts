import { WeftError } from "@sqlweft/core";
import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { oneLine } from "../terminal/text.ts";

interface Flags {
  readonly query?: string[];
  readonly var?: string[];
  readonly path?: string;
  readonly name?: string;
  readonly overwrite?: boolean;
  readonly includeCtes?: boolean;
}

export function define(command: Command): void {
  command
    .usage("<model> [options]")
    .argument("<model>", "The model's name; it goes before --query and --var")
    .option(
      "-q, --query <table and query...>",
      "A table that the model reads, and SQL that fetches its rows; repeat it",
    )
    .option("-v, --var <name and value...>", "A variable for the test, such as: start 2024-01-31; repeat it")
    .option("-p, --path <file>", "The file to write, relative to tests/")
    .option("-n, --name <name>", "The test's name; test_<model> by default")
    .option("-o, --overwrite", "Replace the file if it exists")
    .option("--include-ctes", "Also record the rows of each CTE")
    .action(
      withProject(async ({ project, terminal }, model: string, flags: Flags) => {
        const { path, name, overwrite, includeCtes } = flags;
        const queries = pairs(flags.query, "--query", 'shop.orders "SELECT * FROM shop.orders LIMIT 5"');
        const variables = pairs(flags.var, "--var", "start 2024-01-31");
        const created = await project.createTest(model, { queries, variables, path, name, overwrite, includeCtes });
        terminal.result(created, oneLine(`Wrote ${created.name} to ${created.file}.`));
      }),
    );
}

function pairs(words: readonly string[] = [], flag: string, example: string): Record<string, string> {
  if (words.length % 2 !== 0) {
    throw new WeftError(`${flag} takes two values each time.`, { hint: `For example: ${flag} ${example}` });
  }
  return Object.fromEntries(words.flatMap((word, i) => (i % 2 === 0 ? [[word, words[i + 1] ?? ""]] : [])));
}
