import type { Command } from "commander";
import { defineLaunch } from "../ui/launch.ts";

export function define(command: Command): void {
  defineLaunch(command, "/dashboard");
}
