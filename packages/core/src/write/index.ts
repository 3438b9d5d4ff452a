export { tableColumns } from "./columns.ts";
export { allowedChanges } from "./schema-policy.ts";
export { timeFilter } from "./time-filter.ts";
export * from "./types.ts";
export { createEmpty, writeBatch } from "./write-batch.ts";
