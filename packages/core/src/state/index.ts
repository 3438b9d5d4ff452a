export { exportState, exportWorkingCopy } from "./export.ts";
export type { StateCounts, StateFileHeader } from "./file.ts";
export { FORMATS, type Formats, type StateFormat, type StoredRecord } from "./formats.ts";
export { importState, inspectStateFile, type StateFileSummary } from "./import.ts";
export { type FormatChange, migrateState, rollbackState } from "./migrate.ts";
export { openStateStore } from "./sql-store.ts";
export type { StateStore } from "./store.ts";
export { openStateDatabase } from "./tables.ts";
export * from "./types.ts";
