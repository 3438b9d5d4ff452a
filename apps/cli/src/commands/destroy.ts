import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { oneLine } from "../terminal/text.ts";
import { drawTree } from "../terminal/tree.ts";

export function define(command: Command): void {
  command.option("--no-confirm", "Do not ask first").action(
    withProject(async ({ project, terminal }, { confirm }: { confirm: boolean }) => {
      const owned = await project.ownedObjects();
      const { style, prompts } = terminal;
      const groups = Object.entries({ Environments: owned.environments, Views: owned.views, Tables: owned.tables })
        .filter(([, names]) => names.length > 0)
        .map(([label, names]) => ({ label, children: names.map((name) => ({ label: oneLine(name) })) }));
      const tree = drawTree([...groups, { label: "Weft's state and cache" }], style);
      terminal.print([style.bold(style.red("This drops, for good:")), ...tree, ""].join("\n"));

      const otherwise = "To destroy without a question, add --no-confirm.";
      const destroyed = !confirm || (!terminal.json && (await prompts.confirm("Destroy all of this?", otherwise)));
      if (destroyed) await project.destroy();
      terminal.result({ ...owned, destroyed }, destroyed ? "Destroyed." : "Nothing was dropped.");
    }),
  );
}
