export { failedAudits, isIdle } from "./totals.ts";
export type * from "./types.ts";
