import type { Command } from "commander";
import { withProject } from "../program/action.ts";
import { executionTimeFlag, type TimeFlags } from "../program/flags.ts";
import { addReviewFlags, type ReviewFlags, reviewPlan } from "../program/review.ts";

export function define(command: Command): void {
  addReviewFlags(command)
    .argument("[environment]", "The environment to revert; prod unless configured otherwise")
    .addOption(executionTimeFlag())
    .action(
      withProject(async ({ project, terminal }, environment: string | undefined, flags: ReviewFlags & TimeFlags) => {
        const plan = await project.planRevert({ environment, executionTime: flags.executionTime });
        await reviewPlan(project, terminal, plan, flags);
      }),
    );
}
