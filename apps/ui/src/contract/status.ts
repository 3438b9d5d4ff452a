import type { Progress } from "./plan.ts";

export interface Status {
  readonly project: string;
  readonly version: string;
  /** Changes when a file of the project does. */
  readonly revision: string;
  readonly defaultEnvironment: string;
  /** The last plan that was applied from the app, or is being applied. */
  readonly apply?: Pick<Progress, "id" | "state"> | undefined;
}

export interface StatusEndpoints {
  /** Asked every second or so, and so it never opens a database. */
  status: { input: Record<string, never>; output: Status };
}
