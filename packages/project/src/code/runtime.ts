export { writeCustom } from "./materializations.ts";
export { produceCodeRows } from "./produce.ts";
export { readyIntervals } from "./signals.ts";
