export { carryTable, describeTable, readTogether } from "./read.ts";
export { type ServedTable, type Serving, type ServingSelection, withServedTables } from "./tables.ts";
