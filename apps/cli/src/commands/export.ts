import type { Command } from "commander";
import * as orchestrators from "./export-orchestrators.ts";
import * as serving from "./export-serving.ts";

export function define(command: Command): void {
  serving.define(command);
  orchestrators.define(command);
}
