import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { type AllowFlags, addAllowFlags, allowOptions, executionTimeFlag, type TimeFlags } from "../program/flags.ts";
import { addReviewFlags, type ReviewFlags, reviewPlan } from "../program/review.ts";

type Flags = ReviewFlags & TimeFlags & AllowFlags;

export function define(command: Command): void {
  addAllowFlags(addReviewFlags(command))
    .argument("[environment]", "The environment to revert; prod unless configured otherwise")
    .addOption(executionTimeFlag())
    .action(
      withProject(async ({ project, terminal }, environment: string | undefined, flags: Flags) => {
        const plan = await project.planRevert({
          environment,
          executionTime: flags.executionTime,
          ...allowOptions(flags),
        });
        await reviewPlan(project, terminal, plan, flags);
      }),
    );
}
