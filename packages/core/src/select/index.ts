export { type SelectionContext, selectModels } from "./select.ts";
